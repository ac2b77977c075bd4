/* Finds the Java runtime and the jars, and creates the JVM. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <limits.h>
#include <locale.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#include "runtime.h"

#define LEAST_JAVA 25
#define MOST_OPTIONS 96
#define PATH_BYTES (PATH_MAX + 64)

/* In MiB. The JVM puts a guard into the main thread's stack at -Xss, so that must be the stack's own limit. */
#define LARGEST_STACK 1024

typedef jint (*create_function)(JavaVM **, void **, void *);

static const char *const FLAGS[] = {
    "-Xrs",             /* SIGINT, SIGTERM, SIGHUP and SIGQUIT stay the host's */
    "-XX:-MaxFDLimit",  /* and so does its limit on open files */
    "-XX:-UsePerfData", /* no file in /tmp */
    "-XX:+UseSerialGC",
    "-Xms16m",
    "-Xmn8m",
    "-XX:SurvivorRatio=2",    /* so that replaced decoders and ephemerides die young */
    "-XX:-ShrinkHeapInSteps", /* what a warm-up has used goes back at once */
    "-XX:MinHeapFreeRatio=10",
    "-XX:MaxHeapFreeRatio=20",
    "-XX:TrimNativeHeapInterval=30000", /* gives back what the compiler has borrowed from malloc */
    "--enable-native-access=ALL-UNNAMED",
    "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED", /* to load the Vector API without a warning */
};

/* The JVM takes these, and needs them for nothing that Phasefix does. */
static const int BORROWED_SIGNALS[] = {SIGPIPE, SIGXFSZ, SIGUSR2};

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* The creation, which runs on a thread of its own. */
static struct {
    create_function create;
    JavaVMOption options[MOST_OPTIONS];
    int count;
    JavaVM *jvm;
    jint result;
    atomic_bool running;
    sem_t ended;
    char output[TEXT_BYTES / 2];
} job;

static char folder[PATH_MAX];

/* At loading, since the host may change its directory before the first call. */
__attribute__((constructor)) static void find_folder(void) {
    Dl_info self;
    if (dladdr(folder, &self) && realpath(self.dli_fname, folder)) {
        *strrchr(folder, '/') = '\0';
    }
}

static int java_version(const char *home) {
    char text[PATH_BYTES];
    int version = 0;
    snprintf(text, sizeof text, "%s/release", home);
    FILE *release = fopen(text, "re");
    while (release && version == 0 && fgets(text, sizeof text, release)) {
        sscanf(text, "JAVA_VERSION=\"%d", &version);
    }
    if (release) {
        fclose(release);
    }
    return version;
}

static phasefix_status load_runtime(void) {
    char beside[PATH_MAX + 16];
    char library[PATH_BYTES];
    snprintf(beside, sizeof beside, "%s/../runtime", folder);
    const char *home = java_version(beside) ? beside : getenv("JAVA_HOME");
    if (!home || !*home) {
        return fail(PHASEFIX_NO_RUNTIME, "no Java runtime: there is none in %s, and JAVA_HOME is not set", beside);
    }
    if (java_version(home) < LEAST_JAVA) {
        return fail(PHASEFIX_NO_RUNTIME, "no Java runtime of version %d or later: there is none in %s, nor in %s%s",
                    LEAST_JAVA, beside, home == beside ? "" : "JAVA_HOME, ", home);
    }
    snprintf(library, sizeof library, "%s/lib/server/libjvm.so", home);
    void *jvm = dlopen(library, RTLD_NOW | RTLD_GLOBAL);
    job.create = jvm ? (create_function)dlsym(jvm, "JNI_CreateJavaVM") : NULL;
    return job.create ? PHASEFIX_OK : fail(PHASEFIX_NO_RUNTIME, "the Java runtime cannot be loaded: %s", dlerror());
}

/* What the JVM says while it starts is kept for the message. */
static jint JNICALL print(FILE *stream, const char *format, va_list arguments) {
    if (!job.running) {
        return vfprintf(stream, format, arguments);
    }
    size_t used = strlen(job.output);
    return vsnprintf(job.output + used, sizeof job.output - used, format, arguments);
}

/* A JVM that cannot start would end the process after this. Its thread is left to sleep instead. */
static void JNICALL on_abort(void) {
    if (atomic_exchange(&job.running, false)) {
        job.result = JNI_ERR;
        sem_post(&job.ended);
        for (;;) {
            pause();
        }
    }
}

static void JNICALL on_exit_call(jint code) {
    (void)code;
    on_abort();
}

static void add(const char *option, void *hook) {
    if (job.count < MOST_OPTIONS) {
        job.options[job.count] = (JavaVMOption){(char *)option, hook};
    }
    job.count++;
}

static void add_words(char *text) {
    char *rest;
    for (const char *word = strtok_r(text, " \t\n", &rest); word; word = strtok_r(NULL, " \t\n", &rest)) {
        add(word, NULL);
    }
}

static phasefix_status gather_options(const char *given) {
    static char class_path[PATH_BYTES], cache[PATH_BYTES], stack[32], words[4 * TEXT_BYTES];
    snprintf(class_path, sizeof class_path, "-Djava.class.path=%s/phasefix.jar", folder);
    if (strchr(folder, ':') || access(strchr(class_path, '=') + 1, R_OK) != 0) {
        return fail(PHASEFIX_NO_RUNTIME, "phasefix.jar must lie beside the library, in a folder without a colon: %s",
                    folder);
    }
    job.count = 0;
    add("vfprintf", (void *)print);
    add("abort", (void *)on_abort);
    add("exit", (void *)on_exit_call);
    add(class_path, NULL);
    for (size_t i = 0; i < COUNT(FLAGS); i++) {
        add(FLAGS[i], NULL);
    }
    snprintf(cache, sizeof cache, "-XX:AOTCache=%s/phasefix.aot", folder);
    if (access(strchr(cache, '=') + 1, R_OK) == 0) {
        add(cache, NULL);
        add("-Xlog:aot*=off,cds*=off", NULL); /* a cache that does not suit is only a slower start */
    }
    struct rlimit limit = {RLIM_INFINITY, RLIM_INFINITY};
    getrlimit(RLIMIT_STACK, &limit);
    rlim_t mebibytes = limit.rlim_cur >> 20;
    snprintf(stack, sizeof stack, "-Xss%dm", mebibytes < LARGEST_STACK ? (int)mebibytes + 1 : LARGEST_STACK);
    add(stack, NULL);
    const char *inherited = getenv("PHASEFIX_JAVA_OPTS");
    int length = snprintf(words, sizeof words, "%s %s", given ? given : "", inherited ? inherited : "");
    add_words(words);
    bool fits = (size_t)length < sizeof words && job.count <= MOST_OPTIONS;
    return fits ? PHASEFIX_OK : fail(PHASEFIX_BAD_ARGUMENT, "the Java options are too many or too long");
}

/* Its thread must start from this one, for the mask's sake. A failure comes again with the first handle. */
static void start_backend(JNIEnv *env) {
    jclass type = (*env)->FindClass(env, "org/phasefix/kernel/Backend");
    jmethodID method =
        type ? (*env)->GetStaticMethodID(env, type, "adaptive", "()Lorg/phasefix/kernel/Backend;") : NULL;
    if (method) {
        (*env)->CallStaticObjectMethod(env, type, method);
    }
    (*env)->ExceptionClear(env);
}

static void *run_job(void *unused) {
    void *env;
    JavaVMInitArgs arguments = {JNI_VERSION_24, job.count, job.options, JNI_FALSE};
    job.result = job.create(&job.jvm, &env, &arguments);
    if (job.result == JNI_OK) {
        start_backend(env);
        (*job.jvm)->DetachCurrentThread(job.jvm);
    }
    job.running = false;
    sem_post(&job.ended);
    return unused;
}

/* The JVM's threads inherit a mask that blocks every signal, so the host's signals go to the host's threads. */
static bool await_job(void) {
    sigset_t all, mask;
    pthread_attr_t attributes;
    pthread_t thread;
    sem_init(&job.ended, 0, 0);
    job.output[0] = '\0';
    job.running = true;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, 2 << 20);
    pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &mask);
    bool started = pthread_create(&thread, &attributes, run_job, NULL) == 0;
    pthread_sigmask(SIG_SETMASK, &mask, NULL);
    pthread_attr_destroy(&attributes);
    while (started && sem_wait(&job.ended) != 0) {
        /* a signal's handler has run */
    }
    return started;
}

phasefix_status create_jvm(const char *java_options, JavaVM **jvm) {
    static bool tried;
    if (tried) {
        return fail(PHASEFIX_NO_RUNTIME, "the Java runtime failed to start, and a process gets one try: %s",
                    job.output);
    }
    phasefix_status status = load_runtime();
    if (status != PHASEFIX_OK || (status = gather_options(java_options)) != PHASEFIX_OK) {
        return status;
    }
    struct sigaction actions[COUNT(BORROWED_SIGNALS)];
    for (size_t i = 0; i < COUNT(BORROWED_SIGNALS); i++) {
        sigaction(BORROWED_SIGNALS[i], NULL, &actions[i]);
    }
    char *locale = strdup(setlocale(LC_ALL, NULL)); /* the JVM sets the environment's, decimal comma and all */
    tried = await_job();
    setlocale(LC_ALL, locale);
    free(locale);
    for (size_t i = 0; i < COUNT(BORROWED_SIGNALS); i++) {
        sigaction(BORROWED_SIGNALS[i], &actions[i], NULL);
    }
    if (!tried) {
        return fail(PHASEFIX_NO_RUNTIME, "the Java runtime needs threads, and the system gives none");
    }
    if (job.result == JNI_EEXIST) {
        snprintf(job.output, sizeof job.output, "the process already has a JVM; call Phasefix's Java API in that");
    }
    for (char *end = job.output; (end = strchr(end, '\n'));) {
        *end = end[1] ? ' ' : '\0';
    }
    *jvm = job.result == JNI_OK ? job.jvm : NULL;
    return *jvm ? PHASEFIX_OK : fail(PHASEFIX_NO_RUNTIME, "the Java runtime failed to start: %s", job.output);
}
