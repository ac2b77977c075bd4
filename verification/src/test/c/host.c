/* What stays the host's once the runtime has started. With an argument, it starts with those flags and says why not. */
#define _GNU_SOURCE
#include <locale.h>
#include <pthread.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "expect.h"

static volatile sig_atomic_t caught;

static void note(int number) { caught = number; }

static void test_signals(void) {
    const int handled[] = {SIGINT, SIGHUP, SIGUSR2};
    for (int i = 0; i < 3; i++) {
        kill(getpid(), handled[i]);
        EXPECT(caught == handled[i]);
    }
    EXPECT(signal(SIGPIPE, SIG_DFL) == SIG_DFL && signal(SIGQUIT, SIG_DFL) == SIG_DFL);
    sigset_t term; /* a thread of the runtime that took it would end the process */
    int number;
    sigemptyset(&term);
    sigaddset(&term, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &term, NULL);
    kill(getpid(), SIGTERM);
    usleep(50000);
    EXPECT(sigwait(&term, &number) == 0 && number == SIGTERM);
}

static void *call_from_small_stack(void *solver) {
    FAILS(phasefix_solver_set_budget(solver, 9), NO_RUNTIME, "stack");
    return NULL;
}

static void *call_from_least_stack(void *unused) {
    phasefix_engine *engine;
    OK(phasefix_engine_new("pos1-elmask=12", &engine));
    return unused;
}

static void run_on_stack(size_t kilobytes, void *(*work)(void *), void *argument) {
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, kilobytes << 10);
    EXPECT(pthread_create(&thread, &attributes, work, argument) == 0);
    pthread_join(thread, NULL);
}

static void use_half_the_main_stack(void) {
    struct rlimit limit;
    getrlimit(RLIMIT_STACK, &limit);
    size_t size = limit.rlim_cur < (8 << 20) ? limit.rlim_cur / 2 : 4 << 20;
    volatile char deep[size];
    for (size_t i = size; i > 0; i--) {
        deep[i - 1] = 1;
        EXPECT(deep[i - 1] == 1);
    }
}

static void test_fork(phasefix_solver *solver) {
    int status;
    if (fork() == 0) {
        FAILS(phasefix_solver_set_budget(solver, 9), NO_RUNTIME, "fork");
        _exit(0);
    }
    EXPECT(wait(&status) > 0 && status == 0);
    OK(phasefix_solver_set_budget(solver, 9));
}

int main(int argc, char **argv) {
    phasefix_solver *solver;
    if (argc > 1) {
        EXPECT(phasefix_start(argv[1]) == PHASEFIX_NO_RUNTIME);
        puts(phasefix_message());
        EXPECT(phasefix_solver_new(3, 2, &solver) == PHASEFIX_NO_RUNTIME);
        return 0;
    }
    signal(SIGINT, note);
    signal(SIGHUP, note);
    signal(SIGUSR2, note);
    signal(SIGPIPE, SIG_DFL);
    signal(SIGQUIT, SIG_DFL);
    setenv("LC_ALL", "C.UTF-8", 1);
    OK(phasefix_solver_new(3, 2, &solver));
    EXPECT(strcmp(setlocale(LC_ALL, NULL), "C") == 0);
    test_signals();
    run_on_stack(128, call_from_small_stack, solver);
    run_on_stack(272, call_from_least_stack, NULL);
    use_half_the_main_stack();
    test_fork(solver);
    return 0;
}
