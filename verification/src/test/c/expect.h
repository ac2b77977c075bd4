/* Assertions that end a test program with the line and the library's message. */
#ifndef EXPECT_H
#define EXPECT_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <phasefix.h>

static inline void expect_at(int holds, const char *file, int line, const char *claim) {
    if (!holds) {
        fprintf(stderr, "%s:%d: %s (%s)\n", file, line, claim, phasefix_message());
        exit(EXIT_FAILURE);
    }
}

#define EXPECT(claim) expect_at(claim, __FILE__, __LINE__, #claim)
#define OK(call) EXPECT((call) == PHASEFIX_OK)
#define FAILS(call, status, words) EXPECT((call) == PHASEFIX_##status && strstr(phasefix_message(), words))

/* The example of de Jonge and Tiberius, 1996. */
static const double FLOATS[] = {5.45, 3.10, 2.97};
static const double COVARIANCE[] = {6.290, 5.978, 0.544, 5.978, 6.292, 2.340, 0.544, 2.340, 6.288};
static const double BEST_TWO[] = {5, 3, 4, 6, 4, 4};

#endif
