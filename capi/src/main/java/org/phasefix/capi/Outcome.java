package org.phasefix.capi;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.phasefix.kernel.Status;

/** The values of {@code phasefix_status} that Java gives, each with its words. */
enum Outcome {
    OK(0, ""),
    NO_EPOCH(1, "the rover's bytes hold no further epoch"),
    NOT_FINITE(2, "an input holds NaN or infinity, or a result would overflow"),
    NOT_POSITIVE_DEFINITE(3, "a covariance is indefinite, or singular where it must be regular"),
    ILL_CONDITIONED(4, "the problem is too ill-conditioned for the digits that the kernel promises"),
    BUDGET_SPENT(5, "the search used up its node budget; its candidates are not proven best"),
    BAD_ARGUMENT(6, "an argument is wrong"),
    BAD_INPUT(7, "an option or a file cannot be used"),
    OUT_OF_MEMORY(8, "the Java heap is full; free some handles, or allow more with -Xmx in phasefix_start"),
    INTERNAL_ERROR(10, "internal error");

    /** The size of the library's buffers for text. */
    private static final int TEXT_BYTES = 1024;

    private final int code;

    @SuppressWarnings("ImmutableEnumChecker") // it is only read
    private final byte[] words;

    Outcome(int code, String words) {
        this.code = code;
        this.words = words.getBytes(StandardCharsets.UTF_8);
    }

    /** Returns the code, and writes the words to the calling thread's message. */
    int report(long message) {
        if (this != OK) {
            writeText(words, message);
        }
        return code;
    }

    static int of(Status status, long message) {
        Outcome outcome =
                switch (status) {
                    case OK -> OK;
                    case NOT_FINITE -> NOT_FINITE;
                    case NOT_POSITIVE_DEFINITE -> NOT_POSITIVE_DEFINITE;
                    case ILL_CONDITIONED -> ILL_CONDITIONED;
                    case BUDGET_SPENT -> BUDGET_SPENT;
                };
        return outcome.report(message);
    }

    static int of(Throwable failure, long message) {
        if (failure instanceof OutOfMemoryError) {
            return OUT_OF_MEMORY.report(message);
        }
        Outcome outcome = failure instanceof IOException
                ? BAD_INPUT
                : failure instanceof IllegalArgumentException ? BAD_ARGUMENT : INTERNAL_ERROR;
        try {
            writeText(outcome == INTERNAL_ERROR ? "internal error: " + failure : "" + failure.getMessage(), message);
            return outcome.code;
        } catch (OutOfMemoryError | StackOverflowError noRoom) {
            return outcome.report(message);
        }
    }

    /** The words for the command line's flags become those for options. */
    static void writeText(String text, long address) {
        writeText(text.replace("-r or -l", "ant2-pos1 to ant2-pos3").getBytes(StandardCharsets.UTF_8), address);
    }

    /** A text that is too long is cut between two characters. */
    private static void writeText(byte[] text, long address) {
        int length = Math.min(text.length, TEXT_BYTES - 1);
        while (length < text.length && (text[length] & 0xC0) == 0x80) {
            length--;
        }
        Memory.write(text, length, address);
        Memory.writeByte(0, address + length);
    }
}
