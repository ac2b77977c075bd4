/* What a host sees of libphasefix. scripts/bench-c.sh builds and runs it. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <jni.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <phasefix.h>

#define LARGEST 64
#define ROUNDS 301
#define CALLS 200
#define BINS 100000

static void check(phasefix_status status) {
    if (status != PHASEFIX_OK && status != PHASEFIX_NO_EPOCH) {
        fprintf(stderr, "phasefix: %s\n", phasefix_message());
        exit(EXIT_FAILURE);
    }
}

/* In microseconds. */
static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return 1e6 * (double)time.tv_sec + 1e-3 * (double)time.tv_nsec;
}

/* In MB. */
static double memory(const char *field) {
    char line[256];
    double kibibytes = 0;
    FILE *status = fopen("/proc/self/status", "r");
    while (status && fgets(line, sizeof line, status)) {
        kibibytes = strstr(line, field) == line ? atof(line + strlen(field) + 1) : kibibytes;
    }
    if (status) {
        fclose(status);
    }
    return kibibytes * 1024e-6;
}

static int compare(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double median(double *values) {
    qsort(values, ROUNDS, sizeof *values, compare);
    return values[ROUNDS / 2];
}

static jdoubleArray to_java(JNIEnv *env, const double *values) {
    jdoubleArray array = (*env)->NewDoubleArray(env, LARGEST * LARGEST);
    (*env)->SetDoubleArrayRegion(env, array, 0, LARGEST * LARGEST, values);
    return array;
}

/* Times a kernel from C and from Java by turns, and prints the median of the differences. */
static void time_kernel(JNIEnv *env, const char *kernel, int n, phasefix_solver *solver, phasefix_filter *filter) {
    static double a[LARGEST * LARGEST], q[LARGEST * LARGEST], identity[LARGEST * LARGEST], out[LARGEST * LARGEST];
    double small[LARGEST] = {0}, java[ROUNDS], extra[ROUNDS];
    for (int i = 0; i < n * n; i++) {
        a[i] = 0.01 * (i % 5 - 2);
        identity[i] = i % (n + 1) == 0;
        q[i] = 4e-4 * identity[i] + 1e-3 * (1 + i % n % 3) * (1 + i / n % 3);
    }
    jclass calls = (*env)->FindClass(env, "org/phasefix/bench/JavaCalls");
    jmethodID method = (*env)->GetStaticMethodID(env, calls, kernel, "(II[D[D[D)V");
    jdoubleArray arrays[] = {to_java(env, a), to_java(env, q), to_java(env, identity)};
    int solves = strcmp(kernel, "solve") == 0;
    for (int round = 0; round < 3 * ROUNDS; round++) {
        double start = now();
        (*env)->CallStaticVoidMethod(env, calls, method, CALLS, n, arrays[0], arrays[1], arrays[2]);
        double middle = now();
        for (int call = 0; call < CALLS; call++) {
            check(solves ? phasefix_solver_solve(solver, n, 2, a, q, out, small)
                         : phasefix_filter_update(filter, n, n, small, memcpy(out, q, sizeof *q * n * n), identity, a,
                                                  identity));
        }
        java[round % ROUNDS] = (middle - start) / CALLS;
        extra[round % ROUNDS] = (now() - middle) / CALLS - java[round % ROUNDS];
    }
    printf("%-6s n = %2d: %6.2f us from Java, and %.3f us more from C\n", kernel, n, median(java), median(extra));
}

static void time_kernels(void) {
    phasefix_solver *solver;
    phasefix_filter *filter;
    check(phasefix_solver_new(LARGEST, 2, &solver));
    check(phasefix_filter_new(LARGEST, LARGEST, &filter));
    check(phasefix_warm_up());
    JavaVM *jvm;
    JNIEnv *env;
    jsize count;
    ((jint(*)(JavaVM **, jsize, jsize *))dlsym(RTLD_DEFAULT, "JNI_GetCreatedJavaVMs"))(&jvm, 1, &count);
    (*jvm)->GetEnv(jvm, (void **)&env, JNI_VERSION_24);
    const int sizes[] = {4, 12, 24, 40, 60};
    for (int i = 0; i < 10; i++) {
        time_kernel(env, i < 5 ? "solve" : "update", sizes[i % 5], solver, filter);
    }
}

typedef struct {
    char bytes[1 << 22];
    size_t size;
} recording;

static void load(const char *path, recording *log) {
    FILE *file = fopen(path, "rb");
    if (!file) {
        perror(path);
        exit(EXIT_FAILURE);
    }
    log->size = fread(log->bytes, 1, sizeof log->bytes, file);
    fclose(file);
}

static void feed(phasefix_engine *engine, const recording *logs) {
    check(phasefix_engine_feed(engine, PHASEFIX_ROVER, logs[0].bytes, logs[0].size));
    check(phasefix_engine_feed(engine, PHASEFIX_BASE, logs[1].bytes, logs[1].size));
}

static int quantile(const long *histogram, long epochs, double share) {
    int bin = 0;
    for (long seen = histogram[0]; (double)seen < share * (double)epochs; seen += histogram[bin]) {
        bin++;
    }
    return bin;
}

/* Replays the logs again and again. Each time is that of decoding both receivers and solving. */
static void time_epochs(phasefix_engine *engine, const recording *logs, long epochs) {
    static long histogram[BINS];
    memset(histogram, 0, sizeof histogram);
    double before = 0, least = 1e9;
    for (long done = 0; done < epochs;) {
        phasefix_solution solution;
        double start = now();
        phasefix_status status = phasefix_engine_next(engine, &solution, sizeof solution);
        double time = now() - start;
        check(status);
        if (status == PHASEFIX_NO_EPOCH) {
            double resident = memory("VmRSS");
            least = resident < least ? resident : least;
            check(phasefix_engine_reset(engine));
            feed(engine, logs);
            continue;
        }
        histogram[time < BINS ? (int)time : BINS - 1]++;
        if (done++ == 0) {
            before = memory("VmRSS");
            printf("first epoch: %.0f us\n", time);
        }
    }
    printf("%ld epochs: median %d us, 99%% %d us, 99.9%% %d us, worst %d us\n", epochs,
           quantile(histogram, epochs, 0.5), quantile(histogram, epochs, 0.99), quantile(histogram, epochs, 0.999),
           quantile(histogram, epochs, 1));
    printf("resident MB: %.1f after the first, %.1f at least, %.1f after the last (%.1f not of files), peak %.1f\n",
           before, least, memory("VmRSS"), memory("RssAnon"), memory("VmHWM"));
}

/* The arguments are the number of epochs, where 0 asks for a cold start; the two logs; and perhaps orbits. */
static void time_engine(int argc, char **argv) {
    static recording logs[2];
    load(argv[2], &logs[0]);
    load(argv[3], &logs[1]);
    double start = now();
    phasefix_engine *engine;
    check(phasefix_engine_new(getenv("PHASEFIX_OPTIONS"), &engine));
    if (argc > 4) {
        check(phasefix_engine_read_orbits(engine, argv[4]));
    }
    if (atol(argv[1]) > 0) {
        check(phasefix_engine_warm_up(engine));
        printf("started and warm after %.1f s\n", 1e-6 * (now() - start));
        feed(engine, logs);
        time_epochs(engine, logs, atol(argv[1]));
        return;
    }
    feed(engine, logs);
    phasefix_solution solution = {0};
    int epochs = 0;
    while (solution.quality != PHASEFIX_FIXED &&
           phasefix_engine_next(engine, &solution, sizeof solution) == PHASEFIX_OK) {
        epochs++;
    }
    printf("cold: %s at epoch %d, %.2f s after the first call; resident %.1f MB\n",
           solution.quality == PHASEFIX_FIXED ? "first fix" : "no fix", epochs, 1e-6 * (now() - start),
           memory("VmRSS"));
}

int main(int argc, char **argv) {
    if (argc > 3) {
        time_engine(argc, argv);
    } else {
        time_kernels();
    }
    return 0;
}
