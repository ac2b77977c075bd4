/*
 * Receivers' bytes in, positions out. The arguments are the rover's log, the base's, and perhaps a navigation file.
 *
 *   cc position.c $(pkg-config --cflags --libs phasefix) -o position
 */
#include <stdio.h>
#include <stdlib.h>

#include <phasefix.h>

static phasefix_status check(phasefix_status status) {
    if (status != PHASEFIX_OK && status != PHASEFIX_NO_EPOCH) {
        fprintf(stderr, "%s\n", phasefix_message());
        exit(EXIT_FAILURE);
    }
    return status;
}

/* A receiver feeds bytes as they arrive. Returns 0 at the end of the log. */
static size_t feed(phasefix_engine *engine, phasefix_receiver receiver, FILE *log) {
    char bytes[4096];
    size_t size = fread(bytes, 1, sizeof bytes, log);
    check(phasefix_engine_feed(engine, receiver, bytes, size));
    return size;
}

int main(int argc, char **argv) {
    FILE *rover = argc > 2 ? fopen(argv[1], "rb") : NULL;
    FILE *base = argc > 2 ? fopen(argv[2], "rb") : NULL;
    if (!rover || !base) {
        fprintf(stderr, "usage: position ROVER_LOG BASE_LOG [NAVIGATION], all of them files that can be read\n");
        exit(EXIT_FAILURE);
    }
    phasefix_engine *engine;
    check(phasefix_engine_new("pos1-elmask=15", &engine));
    if (argc > 3) {
        check(phasefix_engine_read_orbits(engine, argv[3]));
    }
    while (feed(engine, PHASEFIX_ROVER, rover)) {
        size_t waiting; /* the base's log is kept ahead of the rover's */
        do {
            check(phasefix_engine_waiting(engine, PHASEFIX_BASE, &waiting));
        } while (waiting < 1000000 && feed(engine, PHASEFIX_BASE, base));

        phasefix_solution solution;
        while (check(phasefix_engine_next(engine, &solution, sizeof solution)) == PHASEFIX_OK) {
            printf("%.9f %.9f %.4f %s\n", solution.geodetic[0], solution.geodetic[1], solution.geodetic[2],
                   solution.quality == PHASEFIX_FIXED ? "FIXED" : solution.reason);
        }
        for (const char *text; check(phasefix_engine_warning(engine, &text)) == PHASEFIX_OK && text;) {
            fprintf(stderr, "warning: %s\n", text);
        }
    }
    fclose(rover);
    fclose(base);
    return check(phasefix_engine_free(engine));
}
