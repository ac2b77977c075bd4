/* The functions of the header. Each hands its arguments to its namesake in org.phasefix.capi.Exports. */
#include <malloc.h>

#include "runtime.h"

#define LIST(...) __VA_ARGS__

/* Defines a function, given its Java name, its parameters and their names. Java gets the message's buffer first. */
#define FORWARD(function, method, parameters, arguments)                                                               \
    phasefix_status function parameters {                                                                              \
        static void *_Atomic address;                                                                                  \
        phasefix_status status = enter(method, &address);                                                              \
        return status != PHASEFIX_OK                                                                                   \
                   ? status                                                                                            \
                   : ((phasefix_status(*)(char *, LIST parameters))address)(message, LIST arguments);                  \
    }

/* clang-format off */
static FORWARD(warm_engine, "engineWarmUp", (phasefix_engine *engine), (engine))
static FORWARD(free_solver, "solverFree", (phasefix_solver *solver), (solver))
static FORWARD(free_filter, "filterFree", (phasefix_filter *filter), (filter))
static FORWARD(free_engine, "engineFree", (phasefix_engine *engine), (engine))
static FORWARD(take_warning, "engineWarning", (phasefix_engine *engine, char *text), (engine, text))

FORWARD(phasefix_solver_new, "solverNew",
        (int max_ambiguities, int max_candidates, phasefix_solver **solver),
        (max_ambiguities, max_candidates, solver))
FORWARD(phasefix_solver_set_budget, "solverSetBudget", (phasefix_solver *solver, int64_t nodes), (solver, nodes))
FORWARD(phasefix_solver_solve, "solverSolve",
        (phasefix_solver *solver, int n, int candidates, const double *floats, const double *covariance,
         double *fixed, double *norms),
        (solver, n, candidates, floats, covariance, fixed, norms))
FORWARD(phasefix_solver_decide, "solverDecide",
        (phasefix_solver *solver, int n, double risk, const double *floats, const double *covariance, double *fixed,
         double *norm, int *accepted),
        (solver, n, risk, floats, covariance, fixed, norm, accepted))

FORWARD(phasefix_filter_new, "filterNew",
        (int max_states, int max_measurements, phasefix_filter **filter),
        (max_states, max_measurements, filter))
FORWARD(phasefix_filter_update, "filterUpdate",
        (phasefix_filter *filter, int n, int m, double *x, double *p, const double *h, const double *v,
         const double *r),
        (filter, n, m, x, p, h, v, r))

FORWARD(phasefix_engine_new, "engineNew", (const char *options, phasefix_engine **engine), (options, engine))
FORWARD(phasefix_engine_read_orbits, "engineReadOrbits", (phasefix_engine *engine, const char *path), (engine, path))
FORWARD(phasefix_engine_set_time, "engineSetTime", (phasefix_engine *engine, int64_t time), (engine, time))
FORWARD(phasefix_engine_feed, "engineFeed",
        (phasefix_engine *engine, phasefix_receiver receiver, const void *bytes, size_t size),
        (engine, receiver, bytes, size))
FORWARD(phasefix_engine_waiting, "engineWaiting",
        (phasefix_engine *engine, phasefix_receiver receiver, size_t *size),
        (engine, receiver, size))
FORWARD(phasefix_engine_next, "engineNext",
        (phasefix_engine *engine, phasefix_solution *solution, size_t size),
        (engine, solution, size))
FORWARD(phasefix_engine_aid, "engineAid",
        (phasefix_engine *engine, phasefix_aid kind, const double *value, const double *covariance),
        (engine, kind, value, covariance))
FORWARD(phasefix_engine_ambiguities, "engineAmbiguities",
        (phasefix_engine *engine, int capacity, int *count, char (*names)[8], double *frequencies, double *floats,
         double *covariance),
        (engine, capacity, count, names, frequencies, floats, covariance))
FORWARD(phasefix_engine_reset, "engineReset", (phasefix_engine *engine), (engine))

const char *phasefix_message(void) { return message; }
/* clang-format on */

phasefix_status phasefix_start(const char *java_options) { return start(java_options); }

phasefix_status phasefix_warm_up(void) {
    static void *_Atomic address;
    phasefix_status status = enter("warmUp", &address);
    return status != PHASEFIX_OK ? status : ((phasefix_status(*)(char *))address)(message);
}

phasefix_status phasefix_solver_free(phasefix_solver *solver) { return solver ? free_solver(solver) : PHASEFIX_OK; }

phasefix_status phasefix_filter_free(phasefix_filter *filter) { return filter ? free_filter(filter) : PHASEFIX_OK; }

phasefix_status phasefix_engine_free(phasefix_engine *engine) { return engine ? free_engine(engine) : PHASEFIX_OK; }

/* The way into Java must be linked and compiled too, which calls on an idle engine see to. */
phasefix_status phasefix_engine_warm_up(phasefix_engine *engine) {
    phasefix_engine *idle = NULL;
    phasefix_status status = phasefix_engine_new("pos1-posmode=single", &idle);
    for (int call = 0; status == PHASEFIX_OK && call < 1000; call++) {
        phasefix_solution solution;
        const char *text;
        size_t size;
        phasefix_engine_feed(idle, PHASEFIX_BASE, "", 1);
        phasefix_engine_waiting(idle, PHASEFIX_BASE, &size);
        phasefix_engine_next(idle, &solution, sizeof solution);
        phasefix_engine_warning(idle, &text);
    }
    phasefix_engine_free(idle);
    status = status == PHASEFIX_OK ? warm_engine(engine) : status;
#ifdef __GLIBC__
    malloc_trim(0); /* the compiler has freed tens of MB */
#endif
    return status;
}

phasefix_status phasefix_engine_warning(phasefix_engine *engine, const char **text) {
    static _Thread_local char warning[TEXT_BYTES];
    if (!text) {
        return fail(PHASEFIX_BAD_ARGUMENT, "text is NULL");
    }
    phasefix_status status = take_warning(engine, warning);
    *text = status == PHASEFIX_OK && warning[0] ? warning : NULL;
    return status;
}
