/*
 * Phasefix: integer ambiguity resolution, the Kalman update and an RTK engine.
 *
 * Matrices are column-major without padding, as in RTKLIB. Times are nanoseconds of GPS time since 1980-01-06.
 * Any thread with 256 kB of stack left may call. Calls on one handle take turns; those on different handles do not.
 * No pointer is kept after a call. A handle that is NULL, freed or of another kind is an error, not a crash.
 */
#ifndef PHASEFIX_H
#define PHASEFIX_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Later releases may add values. */
typedef enum phasefix_status {
    PHASEFIX_OK = 0,
    PHASEFIX_NO_EPOCH = 1,              /* no failure: the rover's bytes hold no further epoch */
    PHASEFIX_NOT_FINITE = 2,            /* an input holds NaN or infinity, or a result would overflow */
    PHASEFIX_NOT_POSITIVE_DEFINITE = 3, /* a covariance is indefinite, or singular where it must be regular */
    PHASEFIX_ILL_CONDITIONED = 4,       /* the result would lack the digits that the kernel promises */
    PHASEFIX_BUDGET_SPENT = 5,          /* the candidates are the best so far, not proven best */
    PHASEFIX_BAD_ARGUMENT = 6,
    PHASEFIX_BAD_INPUT = 7, /* an option or a file cannot be used */
    PHASEFIX_OUT_OF_MEMORY = 8,
    PHASEFIX_NO_RUNTIME = 9, /* no Java runtime was found, or it cannot serve this thread or process */
    PHASEFIX_INTERNAL_ERROR = 10
} phasefix_status;

/* Says why this thread's last call that gave another status than PHASEFIX_OK did so. UTF-8, never NULL. */
const char *phasefix_message(void);

/*
 * Starts the runtime, which lasts as long as the process. Any other call does so too, if it comes first.
 * java_options: NULL, or flags between blanks, such as "-Xmx32m -Dphasefix.threads=false"; too late once it runs.
 */
phasefix_status phasefix_start(const char *java_options);

/* Gets the kernels' vector loops compiled now. Otherwise a background thread does, some seconds after the start. */
phasefix_status phasefix_warm_up(void);

/* Integer least squares ------------------------------------------------------------------------------------------ */

typedef struct phasefix_solver phasefix_solver;

phasefix_status phasefix_solver_new(int max_ambiguities, int max_candidates, phasefix_solver **solver);

/* Like free, it takes NULL. So do the other two. */
phasefix_status phasefix_solver_free(phasefix_solver *solver);

/* Bounds each search. The default is ten million nodes, about a tenth of a second. */
phasefix_status phasefix_solver_set_budget(phasefix_solver *solver, int64_t nodes);

/*
 * Finds the integer vectors z with the least (a - z)' inv(Q) (a - z).
 * floats: a, n cycles. covariance: Q, n x n, of which the lower triangle is read.
 * fixed: receives n x candidates, best first. norms: receives that square for each.
 */
phasefix_status phasefix_solver_solve(phasefix_solver *solver, int n, int candidates, const double *floats,
                                      const double *covariance, double *fixed, double *norms);

/* Finds the best vector alone, and sets accepted to 1 if the odds against it are at most risk, such as 0.002. */
phasefix_status phasefix_solver_decide(phasefix_solver *solver, int n, double risk, const double *floats,
                                       const double *covariance, double *fixed, double *norm, int *accepted);

/* The Kalman update ---------------------------------------------------------------------------------------------- */

typedef struct phasefix_filter phasefix_filter;

phasefix_status phasefix_filter_new(int max_states, int max_measurements, phasefix_filter **filter);
phasefix_status phasefix_filter_free(phasefix_filter *filter);

/*
 * With S = H'PH + R and K = P H inv(S): x += K v and P -= K S K'. After a failure both are untouched.
 * x: n. p: n x n. h: n x m, a column for each measurement. v: m innovations. r: m x m.
 * The lower triangles of p and r are read, and all of p is written.
 */
phasefix_status phasefix_filter_update(phasefix_filter *filter, int n, int m, double *x, double *p, const double *h,
                                       const double *v, const double *r);

/* The engine ----------------------------------------------------------------------------------------------------- */

typedef struct phasefix_engine phasefix_engine;

typedef enum phasefix_receiver { PHASEFIX_ROVER = 0, PHASEFIX_BASE = 1 } phasefix_receiver;

/* The numbers are those of RTKLIB's solution files. */
enum { PHASEFIX_NO_POSITION = 0, PHASEFIX_FIXED = 1, PHASEFIX_FLOAT = 2, PHASEFIX_DGPS = 4, PHASEFIX_SINGLE = 5 };

/* What other sensors say of the rover's marker, ECEF. With a moving base, each is of the rover less the base. */
typedef enum phasefix_aid {
    PHASEFIX_POSITION = 0,
    PHASEFIX_VELOCITY = 1,
    PHASEFIX_DISPLACEMENT = 2, /* since the last rover epoch */
    PHASEFIX_STANDSTILL = 3    /* a displacement of zero */
} phasefix_aid;

/* One epoch's result, in metres and seconds. Later releases add fields at the end. */
typedef struct phasefix_solution {
    int64_t time;               /* of reception */
    int32_t quality;            /* with PHASEFIX_NO_POSITION, only the time and the obstacle have a meaning */
    int32_t satellites;         /* that are used */
    int32_t dropped_satellites; /* for exceeding misc-maxsats */
    int32_t fixed_ambiguities;
    int32_t slips;
    int32_t has_velocity;
    int64_t damaged_messages; /* so far, of both receivers */
    const char *obstacle;     /* to a fix: "NONE", or a name such as "NO_BASE_DATA"; it stays valid */
    const char *reason;       /* the same in words */
    double position[3];       /* of the rover's marker, ECEF */
    double geodetic[3];       /* latitude and longitude in degrees, and the height over the WGS 84 ellipsoid */
    double covariance[9];     /* ECEF */
    double velocity[3];       /* ECEF */
    double velocity_covariance[9];
    double base_position[3];      /* ECEF; zero while it is not known */
    double baseline[3];           /* the rover less the base: east, north, up */
    double age;                   /* of the base's observations */
    double ratio;                 /* of the second-best norm to the best */
    double horizontal_protection; /* the error exceeds it with a chance of 0.003 */
    double vertical_protection;
    double failure_probability; /* that a fixed integer is wrong; NaN without a fix */
    double heading;             /* of the baseline, in degrees from true north through east */
    double pitch;               /* its angle above the horizon */
    double heading_sigma;       /* in degrees too */
    double pitch_sigma;
    int32_t aids_used;     /* has the bit 1 << kind for each phasefix_aid that was used at this epoch */
    int32_t aids_rejected; /* the same for those that contradict the satellites' signals */
} phasefix_solution;

/* options: NULL, or the text of an option file, such as "pos1-elmask=12\npos1-frequency=l1+l2". */
phasefix_status phasefix_engine_new(const char *options, phasefix_engine **engine);
phasefix_status phasefix_engine_free(phasefix_engine *engine);

/* Reads a file of RINEX navigation, SP3 or clocks. It is not needed if either receiver sends ephemerides. */
phasefix_status phasefix_engine_read_orbits(phasefix_engine *engine, const char *path);

/* Gives the time to within three days. It is needed only if neither stream nor a file tells RTCM's week. */
phasefix_status phasefix_engine_set_time(phasefix_engine *engine, int64_t time);

/* Gets the engine's code compiled, in some seconds. Without it the first epochs are slower, with the same results. */
phasefix_status phasefix_engine_warm_up(phasefix_engine *engine);

/*
 * Takes a receiver's next bytes of UBX, SBF or RTCM 3, cut anywhere. Up to 4 MiB of each may wait to be decoded.
 * Beyond that the rover's are refused, and the base's oldest epochs go unused.
 */
phasefix_status phasefix_engine_feed(phasefix_engine *engine, phasefix_receiver receiver, const void *bytes,
                                     size_t size);

/* Gives the number of bytes that wait. To replay a recording, keep some of the base's waiting. */
phasefix_status phasefix_engine_waiting(phasefix_engine *engine, phasefix_receiver receiver, size_t *size);

/*
 * Solves the rover's next epoch with the base's bytes so far, or gives PHASEFIX_NO_EPOCH. It never waits.
 * size: sizeof *solution.
 */
phasefix_status phasefix_engine_next(phasefix_engine *engine, phasefix_solution *solution, size_t size);

/*
 * Gives a measurement for the next epoch that is solved. It is tested before it is used.
 * value: 3, or NULL for a standstill. covariance: 3 x 3 and positive definite, of which the lower triangle is read.
 */
phasefix_status phasefix_engine_aid(phasefix_engine *engine, phasefix_aid kind, const double *value,
                                    const double *covariance);

/*
 * Gives the n float double-difference ambiguities of the last epoch. If n exceeds the capacity, only count is written.
 * names: NULL, or receives n such as "G05-G12". frequencies: NULL, or receives the first satellites' carriers, in Hz.
 * floats: receives the rover less the base, ECEF, and then n in cycles. covariance: theirs, (n + 3) x (n + 3).
 */
phasefix_status phasefix_engine_ambiguities(phasefix_engine *engine, int capacity, int *count, char (*names)[8],
                                            double *frequencies, double *floats, double *covariance);

/* Takes the oldest note of what was assumed, ignored or dropped; NULL if none. It lasts until this thread's next. */
phasefix_status phasefix_engine_warning(phasefix_engine *engine, const char **text);

/* Starts again with the same options, orbits and given time. Waiting bytes are dropped, and time may go back. */
phasefix_status phasefix_engine_reset(phasefix_engine *engine);

#ifdef __cplusplus
}
#endif

#endif
