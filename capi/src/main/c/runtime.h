/* The JVM behind the library. Nothing here is exported. */
#ifndef PHASEFIX_RUNTIME_H
#define PHASEFIX_RUNTIME_H

#include <jni.h>
#include <stdbool.h>

#include "phasefix.h"

/* The size of every buffer for text, here and in Java. */
#define TEXT_BYTES 1024

/* Why this thread's last call failed. */
extern _Thread_local char message[TEXT_BYTES];

/* Writes the message, and returns the status. */
phasefix_status fail(phasefix_status status, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Finds and starts the JVM, without a change to the host's signals or locale. Call it once. */
phasefix_status create_jvm(const char *java_options, JavaVM **jvm);

/* Starts the JVM unless it runs, in which case options are refused. */
phasefix_status start(const char *java_options);

/* Makes the thread fit to call Java, and links the named method of Exports unless its address is known. */
phasefix_status enter(const char *name, void *_Atomic *address);

#endif
