/*
 * RTKLIB's lambda and filter on Phasefix's kernels. Link this library ahead of a shared RTKLIB, or name it in
 * LD_PRELOAD. Both return 0, or -1 as RTKLIB's do; each kind of failure is explained once on standard error.
 */
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "phasefix.h"

/* The kernels' limit on any dimension. */
#define LARGEST 8192

/* A thread's handles and arrays, which grow with its problems. */
typedef struct {
    phasefix_solver *solver;
    int max_ambiguities, max_candidates;
    phasefix_filter *filter;
    int max_states, max_measurements;
    int *active;
    double *x, *p, *h;
} workspace;

static _Thread_local workspace own;
static pthread_key_t cleaner;
static pthread_once_t once = PTHREAD_ONCE_INIT;

static void release_filter(workspace *room) {
    phasefix_filter_free(room->filter);
    free(room->active);
    free(room->x);
    room->filter = NULL;
    room->active = NULL;
    room->x = NULL;
    room->max_states = room->max_measurements = 0;
}

static void release(void *room) {
    phasefix_solver_free(((workspace *)room)->solver);
    release_filter(room);
    memset(room, 0, sizeof(workspace));
}

static void make_cleaner(void) { pthread_key_create(&cleaner, release); }

static void release_at_thread_end(void) {
    pthread_once(&once, make_cleaner);
    pthread_setspecific(cleaner, &own);
}

/* Leaves room to grow, so that few handles are ever made. */
static int capacity(int needed, int present) {
    if (needed <= present) {
        return present;
    }
    return needed > LARGEST / 2 ? needed : needed + needed / 2;
}

static int finish(const char *function, phasefix_status status) {
    static atomic_uint explained;
    unsigned bit = 1U << ((unsigned)status % 32);
    if (status != PHASEFIX_OK && !(atomic_fetch_or(&explained, bit) & bit)) {
        fprintf(stderr, "phasefix: %s failed: %s\n", function,
                status == PHASEFIX_OUT_OF_MEMORY ? "out of memory" : phasefix_message());
    }
    return status == PHASEFIX_OK ? 0 : -1;
}

int lambda(int n, int m, const double *a, const double *Q, double *F, double *s) {
    if (n <= 0 || m <= 0) {
        return -1;
    }
    if (n > own.max_ambiguities || m > own.max_candidates) {
        int ambiguities = capacity(n, own.max_ambiguities);
        int candidates = m > own.max_candidates ? m : own.max_candidates;
        phasefix_solver *larger;
        phasefix_status status = phasefix_solver_new(ambiguities, candidates, &larger);
        if (status != PHASEFIX_OK) {
            return finish("lambda", status);
        }
        phasefix_solver_free(own.solver);
        own.solver = larger;
        own.max_ambiguities = ambiguities;
        own.max_candidates = candidates;
        release_at_thread_end();
    }
    return finish("lambda", phasefix_solver_solve(own.solver, n, m, a, Q, F, s));
}

static phasefix_status reserve_filter(int states, int measurements) {
    if (states <= own.max_states && measurements <= own.max_measurements) {
        return PHASEFIX_OK;
    }
    int k = capacity(states, own.max_states);
    int m = capacity(measurements, own.max_measurements);
    release_filter(&own);
    release_at_thread_end();
    phasefix_status status = phasefix_filter_new(k, m, &own.filter);
    if (status != PHASEFIX_OK) {
        return status;
    }
    own.active = malloc(sizeof *own.active * (size_t)k);
    own.x = malloc(sizeof *own.x * (size_t)k * (size_t)(1 + k + m));
    if (!own.active || !own.x) {
        return PHASEFIX_OUT_OF_MEMORY;
    }
    own.p = own.x + k;
    own.h = own.p + k * k;
    own.max_states = k;
    own.max_measurements = m;
    return PHASEFIX_OK;
}

/* RTKLIB keeps a place for every state, and takes one whose value or variance is zero to be out of use. */
static bool is_active(const double *x, const double *P, size_t n, size_t i) { return x[i] != 0 && P[i + i * n] > 0; }

int filter(double *x, double *P, const double *H, const double *v, const double *R, int n, int m) {
    if (n < 0 || m < 0 || !x || !P || (m > 0 && !H)) {
        return -1;
    }
    size_t stride = (size_t)n;
    int k = 0;
    for (size_t i = 0; i < stride; i++) {
        k += is_active(x, P, stride, i);
    }
    if (k == 0 || m == 0) {
        return 0;
    }
    phasefix_status status = reserve_filter(k, m);
    if (status != PHASEFIX_OK) {
        return finish("filter", status);
    }
    int *active = own.active;
    for (int i = 0, next = 0; i < n; i++) {
        if (is_active(x, P, stride, i)) {
            active[next++] = i;
        }
    }
    for (int j = 0; j < k; j++) {
        own.x[j] = x[active[j]];
        for (int i = 0; i < k; i++) {
            own.p[i + j * k] = P[active[i] + active[j] * stride];
        }
    }
    for (int j = 0; j < m; j++) {
        for (int i = 0; i < k; i++) {
            own.h[i + j * k] = H[active[i] + j * stride];
        }
    }
    status = phasefix_filter_update(own.filter, k, m, own.x, own.p, own.h, v, R);
    for (int j = 0; status == PHASEFIX_OK && j < k; j++) {
        x[active[j]] = own.x[j];
        for (int i = 0; i < k; i++) {
            P[active[i] + active[j] * stride] = own.p[i + j * k];
        }
    }
    return finish("filter", status);
}
