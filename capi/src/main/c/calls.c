/* What a call needs before it goes into Java: a JVM, an attached thread and a linked function. */
#define _GNU_SOURCE
#include <pthread.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>

#include "runtime.h"

/* The JVM keeps about 100 kB of a stack for its guards, and an overflow outside Java would end the process. */
#define LEAST_STACK (256 << 10)

_Thread_local char message[TEXT_BYTES];

/* The lowest address of the stack at which this thread may call; zero until it is attached. */
static _Thread_local uintptr_t stack_floor;

static pthread_mutex_t starting = PTHREAD_MUTEX_INITIALIZER;
static JavaVM *jvm;
static pthread_key_t attachment;
static atomic_bool forked;

phasefix_status fail(phasefix_status status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    return status;
}

static void note_fork(void) { forked = true; }

static phasefix_status refuse_child(void) {
    return fail(PHASEFIX_NO_RUNTIME, "the Java runtime does not survive fork; fork before the first call");
}

static void detach(void *unused) {
    (void)unused;
    stack_floor = 0;
    if (!forked) {
        (*jvm)->DetachCurrentThread(jvm);
    }
}

phasefix_status start(const char *java_options) {
    static bool prepared;
    if (forked) {
        return refuse_child();
    }
    phasefix_status status = PHASEFIX_OK;
    pthread_mutex_lock(&starting);
    prepared = prepared || pthread_key_create(&attachment, detach) == 0;
    if (!prepared) {
        status = fail(PHASEFIX_NO_RUNTIME, "the process has no thread-specific key left");
    } else if (!jvm && (status = create_jvm(java_options, &jvm)) == PHASEFIX_OK) {
        pthread_atfork(NULL, NULL, note_fork);
    } else if (jvm && java_options && *java_options) {
        status = fail(PHASEFIX_BAD_ARGUMENT, "the runtime has already started, without these options");
    }
    pthread_mutex_unlock(&starting);
    return status;
}

static uintptr_t find_stack_floor(void) {
    pthread_attr_t attributes;
    void *lowest = NULL;
    size_t size;
    if (pthread_getattr_np(pthread_self(), &attributes) == 0) {
        pthread_attr_getstack(&attributes, &lowest, &size);
        pthread_attr_destroy(&attributes);
    }
    return (uintptr_t)lowest + LEAST_STACK;
}

/* An upcall would attach the thread too, but ends the process if that fails. */
static phasefix_status attach(JNIEnv **env) {
    phasefix_status status = start(NULL);
    if (status != PHASEFIX_OK) {
        return status;
    }
    if ((*jvm)->AttachCurrentThreadAsDaemon(jvm, (void **)env, NULL) != JNI_OK) {
        return fail(PHASEFIX_NO_RUNTIME, "the Java runtime cannot take on this thread");
    }
    pthread_setspecific(attachment, jvm);
    return PHASEFIX_OK;
}

static phasefix_status link_function(JNIEnv *env, const char *name, void *_Atomic *address) {
    if ((*env)->PushLocalFrame(env, 8) == JNI_OK) {
        jclass upcalls = (*env)->FindClass(env, "org/phasefix/capi/Upcalls");
        jmethodID link = upcalls ? (*env)->GetStaticMethodID(env, upcalls, "link", "(Ljava/lang/String;)J") : NULL;
        jstring text = link ? (*env)->NewStringUTF(env, name) : NULL;
        jlong stub = text ? (*env)->CallStaticLongMethod(env, upcalls, link, text) : 0;
        if (!(*env)->ExceptionCheck(env)) {
            *address = (void *)(uintptr_t)stub;
        }
        (*env)->PopLocalFrame(env, NULL);
    }
    (*env)->ExceptionClear(env);
    return *address
               ? PHASEFIX_OK
               : fail(PHASEFIX_NO_RUNTIME, "%s cannot be linked: a jar is missing, or the Java heap is full", name);
}

phasefix_status enter(const char *name, void *_Atomic *address) {
    if (atomic_load_explicit(&forked, memory_order_relaxed)) {
        return refuse_child();
    }
    uintptr_t floor = stack_floor ? stack_floor : find_stack_floor();
    if ((uintptr_t)__builtin_frame_address(0) < floor) {
        return fail(PHASEFIX_NO_RUNTIME, "this thread has less than %d kB of its stack left", LEAST_STACK >> 10);
    }
    if (stack_floor && *address) {
        return PHASEFIX_OK;
    }
    JNIEnv *env;
    phasefix_status status = attach(&env);
    if (status != PHASEFIX_OK) {
        return status;
    }
    stack_floor = floor;
    return *address ? PHASEFIX_OK : link_function(env, name, address);
}
