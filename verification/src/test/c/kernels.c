/* The kernels' results, their refusals, and calls from many threads. */
#include <math.h>
#include <pthread.h>

#include "expect.h"

static void solve_well(phasefix_solver *solver) {
    double fixed[6], norms[2];
    OK(phasefix_solver_solve(solver, 3, 2, FLOATS, COVARIANCE, fixed, norms));
    EXPECT(memcmp(fixed, BEST_TWO, sizeof fixed) == 0);
    EXPECT(fabs(norms[0] - 0.218331) < 1e-6 && fabs(norms[1] - 0.307273) < 1e-6);
}

static void test_decision(phasefix_solver *solver) {
    double near[] = {5.01, 2.99, 4.0}, tight[] = {1e-3, 0, 0, 0, 1e-3, 0, 0, 0, 1e-3}, fixed[3], norm;
    int accepted = 0;
    OK(phasefix_solver_decide(solver, 3, 0.002, near, tight, fixed, &norm, &accepted));
    EXPECT(accepted == 1 && memcmp(fixed, BEST_TWO, sizeof fixed) == 0 && fabs(norm - 0.2) < 1e-9);
    FAILS(phasefix_solver_decide(solver, 3, NAN, near, tight, fixed, &norm, &accepted), BAD_ARGUMENT, "risk");
    EXPECT(accepted == 0);
    OK(phasefix_solver_decide(solver, 3, 0.002, FLOATS, COVARIANCE, fixed, &norm, &accepted));
    EXPECT(accepted == 0);
}

static void test_refusals(phasefix_solver *solver) {
    double fixed[6] = {0}, norms[2], nan[] = {1, NAN, 1}, indefinite[] = {1, 2, 2, 1};
    FAILS(phasefix_solver_solve(solver, 3, 2, nan, COVARIANCE, fixed, norms), NOT_FINITE, "NaN");
    FAILS(phasefix_solver_solve(solver, 2, 2, FLOATS, indefinite, fixed, norms), NOT_POSITIVE_DEFINITE, "indefinite");
    FAILS(phasefix_solver_solve(solver, INT32_MAX, 2, FLOATS, COVARIANCE, fixed, norms), BAD_ARGUMENT, "n must");
    FAILS(phasefix_solver_solve(solver, -1, 2, FLOATS, COVARIANCE, fixed, norms), BAD_ARGUMENT, "n must");
    FAILS(phasefix_solver_solve(solver, 3, 3, FLOATS, COVARIANCE, fixed, norms), BAD_ARGUMENT, "candidates");
    FAILS(phasefix_solver_solve(solver, 3, 2, FLOATS, NULL, fixed, norms), BAD_ARGUMENT, "covariance is NULL");
    FAILS(phasefix_solver_solve(solver, 3, 2, FLOATS, COVARIANCE, fixed, NULL), BAD_ARGUMENT, "norms is NULL");
    EXPECT(fixed[0] == 0);
    FAILS(phasefix_solver_set_budget(solver, -1), BAD_ARGUMENT, "budget");
    OK(phasefix_solver_set_budget(solver, 4));
    FAILS(phasefix_solver_solve(solver, 3, 2, FLOATS, COVARIANCE, fixed, norms), BUDGET_SPENT, "budget");
    OK(phasefix_solver_set_budget(solver, 1000));
}

static void test_handles(void) {
    phasefix_solver *stale, *fresh;
    phasefix_filter *filter;
    FAILS(phasefix_solver_new(3, 2, NULL), BAD_ARGUMENT, "NULL");
    FAILS(phasefix_solver_new(0, 2, &fresh), BAD_ARGUMENT, "maxAmbiguities");
    FAILS(phasefix_solver_new(8000, 2, &fresh), OUT_OF_MEMORY, "-Xmx");
    EXPECT(fresh == NULL);
    OK(phasefix_solver_new(3, 2, &stale));
    OK(phasefix_solver_free(stale));
    OK(phasefix_solver_new(3, 2, &fresh));
    OK(phasefix_filter_new(1, 1, &filter));
    phasefix_solver *wrong[] = {stale, (phasefix_solver *)filter, (phasefix_solver *)&filter};
    for (int i = 0; i < 3; i++) {
        FAILS(phasefix_solver_set_budget(wrong[i], 9), BAD_ARGUMENT, "freed");
        FAILS(phasefix_solver_free(wrong[i]), BAD_ARGUMENT, "freed");
    }
    FAILS(phasefix_solver_set_budget(NULL, 9), BAD_ARGUMENT, "NULL");
    OK(phasefix_solver_free(NULL));
    solve_well(fresh);
}

/* One measurement of the first of two states: K = (4, 2) / 5. */
static void test_update(void) {
    phasefix_filter *filter;
    double x[] = {1, 0}, p[] = {4, 2, -99, 3}, h[] = {1, 0}, v[] = {5}, r[] = {1}, negative[] = {-9};
    OK(phasefix_filter_new(2, 1, &filter));
    FAILS(phasefix_filter_update(filter, 2, 1, x, p, h, v, negative), NOT_POSITIVE_DEFINITE, "indefinite");
    FAILS(phasefix_filter_update(filter, 2, 2, x, p, h, v, r), BAD_ARGUMENT, "m must");
    EXPECT(x[0] == 1 && p[2] == -99);
    OK(phasefix_filter_update(filter, 2, 0, x, p, NULL, NULL, NULL));
    OK(phasefix_filter_update(filter, 2, 1, x, p, h, v, r));
    EXPECT(fabs(x[0] - 5) + fabs(x[1] - 2) + fabs(p[0] - 0.8) + fabs(p[2] - 0.4) + fabs(p[3] - 2.2) < 1e-14);
    OK(phasefix_filter_free(filter));
}

/* Each thread has its own problem and its own message, and all share one handle. */
static void *hammer(void *solver) {
    EXPECT(phasefix_message()[0] == '\0');
    for (int i = 0; i < 500; i++) {
        double own = (double)(pthread_self() % 1009), variance = 1, fixed, norm;
        OK(phasefix_solver_solve(solver, 1, 1, &own, &variance, &fixed, &norm));
        EXPECT(fixed == own);
        solve_well(solver);
    }
    return NULL;
}

static void test_threads(phasefix_solver *solver) {
    pthread_t threads[4];
    for (int round = 0; round < 3; round++) {
        for (int i = 0; i < 4; i++) {
            EXPECT(pthread_create(&threads[i], NULL, hammer, solver) == 0);
        }
        for (int i = 0; i < 4; i++) {
            pthread_join(threads[i], NULL);
        }
    }
}

int main(void) {
    phasefix_solver *solver;
    OK(phasefix_start("-Xmx32m"));
    OK(phasefix_start(NULL));
    FAILS(phasefix_start("-Xmx64m"), BAD_ARGUMENT, "already");
    OK(phasefix_solver_new(8, 2, &solver));
    solve_well(solver);
    test_decision(solver);
    test_refusals(solver);
    test_handles();
    test_update();
    test_threads(solver);
    return 0;
}
