/* The engine's refusals, then bytes of no meaning, and then the logs in the arguments, whose solutions it prints. */
#include <inttypes.h>

#include "expect.h"

static char bytes[1 << 22];

static size_t load(const char *path) {
    FILE *file = fopen(path, "rb");
    EXPECT(file != NULL);
    size_t size = fread(bytes, 1, sizeof bytes, file);
    fclose(file);
    return size;
}

static int has_warning(phasefix_engine *engine, const char *words) {
    int found = 0;
    for (const char *text; phasefix_engine_warning(engine, &text) == PHASEFIX_OK && text;) {
        found |= strstr(text, words) != NULL;
    }
    return found;
}

static void test_refusals(const char *log) {
    phasefix_engine *engine;
    phasefix_solution solution;
    FAILS(phasefix_engine_new("pos1-elmusk=3", &engine), BAD_INPUT, "did you mean 'pos1-elmask'");
    FAILS(phasefix_engine_new("pos1-soltype=combined", &engine), BAD_INPUT, "forward");
    FAILS(phasefix_engine_new("ant2-postype=single", &engine), BAD_INPUT, "ant2-pos1");
    OK(phasefix_engine_new("out-height=geodetic", &engine));
    EXPECT(has_warning(engine, "no effect: out-height"));
    FAILS(phasefix_engine_read_orbits(engine, "absent.nav"), BAD_INPUT, "absent.nav: no such file");
    FAILS(phasefix_engine_read_orbits(engine, log), BAD_INPUT, "not ephemerides");
    FAILS(phasefix_engine_read_orbits(engine, NULL), BAD_ARGUMENT, "NULL");
    FAILS(phasefix_engine_set_time(engine, 1400000000), BAD_ARGUMENT, "nanoseconds");
    FAILS(phasefix_engine_feed(engine, (phasefix_receiver)2, bytes, 1), BAD_ARGUMENT, "PHASEFIX_ROVER");
    FAILS(phasefix_engine_feed(engine, PHASEFIX_BASE, NULL, 1), BAD_ARGUMENT, "NULL");
    FAILS(phasefix_engine_feed(engine, PHASEFIX_BASE, bytes, (size_t)-1), BAD_ARGUMENT, "at most");
    FAILS(phasefix_engine_next(engine, &solution, sizeof solution / 2), BAD_ARGUMENT, "sizeof");
    FAILS(phasefix_engine_next(engine, NULL, sizeof solution), BAD_ARGUMENT, "NULL");
    FAILS(phasefix_engine_warning(engine, NULL), BAD_ARGUMENT, "NULL");
    OK(phasefix_engine_feed(engine, PHASEFIX_ROVER, NULL, 0));
    OK(phasefix_engine_free(engine));
}

static void test_noise(phasefix_engine *engine, const char *log) {
    phasefix_solution solution;
    for (size_t i = 0; i < sizeof bytes; i++) {
        bytes[i] = (char)rand();
    }
    OK(phasefix_engine_feed(engine, PHASEFIX_ROVER, bytes, 300000));
    EXPECT(phasefix_engine_next(engine, &solution, sizeof solution) == PHASEFIX_NO_EPOCH);
    EXPECT(has_warning(engine, "week"));
    size_t size = load(log);
    for (size_t i = 0; i < size; i += 1 + (size_t)rand() % 20000) {
        bytes[i] ^= 0x55;
    }
    OK(phasefix_engine_feed(engine, PHASEFIX_ROVER, bytes, size));
    OK(phasefix_engine_next(engine, &solution, sizeof solution));
    EXPECT(solution.quality == PHASEFIX_NO_POSITION && strcmp(solution.obstacle, "NO_EPHEMERIS") == 0);
    while (phasefix_engine_next(engine, &solution, sizeof solution) == PHASEFIX_OK) {
    }
    EXPECT(solution.damaged_messages > 0 && has_warning(engine, "damaged"));
}

/* The rover is driving, and the engine holds its whole log. */
static void test_aiding(phasefix_engine *engine) {
    enum { ROOM = 100 };
    static double floats[ROOM + 3], covariance[(ROOM + 3) * (ROOM + 3)], frequencies[ROOM];
    static const double loose[9] = {400, 0, 0, 0, 400, 0, 0, 0, 400}, tight[9] = {1e-4, 0, 0, 0, 1e-4, 0, 0, 0, 1e-4};
    char names[ROOM][8];
    int count = -1;
    phasefix_solution solution;
    OK(phasefix_engine_ambiguities(engine, 0, &count, NULL, NULL, NULL, NULL));
    EXPECT(count == 0);
    OK(phasefix_engine_next(engine, &solution, sizeof solution));
    OK(phasefix_engine_aid(engine, PHASEFIX_POSITION, solution.position, loose));
    OK(phasefix_engine_aid(engine, PHASEFIX_STANDSTILL, NULL, tight));
    OK(phasefix_engine_next(engine, &solution, sizeof solution));
    EXPECT(solution.aids_used == 1 << PHASEFIX_POSITION && solution.aids_rejected == 1 << PHASEFIX_STANDSTILL);
    FAILS(phasefix_engine_aid(engine, PHASEFIX_VELOCITY, NULL, tight), BAD_ARGUMENT, "NULL");
    FAILS(phasefix_engine_aid(engine, PHASEFIX_VELOCITY, floats, covariance), BAD_ARGUMENT, "positive definite");
    FAILS(phasefix_engine_aid(engine, (phasefix_aid)4, floats, tight), BAD_ARGUMENT, "phasefix_aid");
    FAILS(phasefix_engine_ambiguities(engine, 3, &count, names, NULL, floats, covariance), BAD_ARGUMENT, "capacity");
    OK(phasefix_engine_ambiguities(engine, ROOM, &count, names, frequencies, floats, covariance));
    EXPECT(count >= solution.fixed_ambiguities && count > 20 && frequencies[count - 1] > 1e9);
    EXPECT(strlen(names[0]) == 7 && names[0][3] == '-' && names[0][0] == names[0][4]);
    double miss = floats[0] + solution.base_position[0] - solution.position[0];
    EXPECT(miss * miss < 9 * covariance[0] && covariance[0] < 1);
}

static void print_all(const double *values, size_t size) {
    for (size_t i = 0; i < size / sizeof *values; i++) {
        printf(" %a", values[i]);
    }
}

static void print(const phasefix_solution *s) {
    printf("%" PRId64 " %d %d %d %d %d %d %s", s->time, s->quality, s->satellites, s->dropped_satellites,
           s->fixed_ambiguities, s->slips, s->has_velocity, s->obstacle);
    print_all(s->position, sizeof s->position);
    print_all(s->geodetic, sizeof s->geodetic);
    print_all(s->covariance, sizeof s->covariance);
    print_all(s->velocity, sizeof s->velocity);
    print_all(s->velocity_covariance, sizeof s->velocity_covariance);
    print_all(s->base_position, sizeof s->base_position);
    print_all(s->baseline, sizeof s->baseline);
    printf(" %a %a %a %a %a", s->age, s->ratio, s->horizontal_protection, s->vertical_protection,
           s->failure_probability);
    printf(" %a %a %a %a\n", s->heading, s->pitch, s->heading_sigma, s->pitch_sigma);
}

int main(int argc, char **argv) {
    EXPECT(argc == 4);
    phasefix_engine *engine;
    test_refusals(argv[1]);
    OK(phasefix_engine_new("misc-maxsats=28", &engine));
    test_noise(engine, argv[1]);
    OK(phasefix_engine_reset(engine));
    OK(phasefix_engine_read_orbits(engine, argv[3]));
    OK(phasefix_engine_feed(engine, PHASEFIX_BASE, bytes, load(argv[2])));
    struct { /* as a later header would have it */
        phasefix_solution solution;
        double more;
    } later;
    for (size_t at = 0, size = load(argv[1]), step; at < size; at += step) {
        step = 1 + (size_t)rand() % (size - at < 9000 ? size - at : 9000);
        OK(phasefix_engine_feed(engine, PHASEFIX_ROVER, bytes + at, step));
        for (later.more = 1; phasefix_engine_next(engine, &later.solution, sizeof later) == PHASEFIX_OK;) {
            EXPECT(later.more == 0);
            print(&later.solution);
        }
    }
    OK(phasefix_engine_reset(engine));
    OK(phasefix_engine_feed(engine, PHASEFIX_BASE, bytes, load(argv[2])));
    OK(phasefix_engine_feed(engine, PHASEFIX_ROVER, bytes, load(argv[1])));
    test_aiding(engine);
    return 0;
}
