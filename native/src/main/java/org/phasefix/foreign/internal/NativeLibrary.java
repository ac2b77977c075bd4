package org.phasefix.foreign.internal;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A shared library that stays loaded for the life of the process. */
@SuppressWarnings("restricted")
public final class NativeLibrary {
    private final String name;
    private final SymbolLookup symbols;

    private NativeLibrary(String name, SymbolLookup symbols) {
        this.name = name;
        this.symbols = symbols;
    }

    /** Loads the first of the names that the system's loader finds, or throws with the advice. */
    public static NativeLibrary find(List<String> names, String advice) {
        IllegalStateException absent =
                new IllegalStateException("none of " + String.join(", ", names) + " can be loaded: " + advice);
        for (String name : names) {
            try {
                return new NativeLibrary(name, SymbolLookup.libraryLookup(name, Arena.global()));
            } catch (IllegalArgumentException notFound) {
                absent.addSuppressed(notFound);
            }
        }
        throw absent;
    }

    public static NativeLibrary open(Path file) {
        try {
            return new NativeLibrary(file.toString(), SymbolLookup.libraryLookup(file, Arena.global()));
        } catch (IllegalArgumentException refused) {
            String cause = Files.exists(file) ? "not a shared library that this machine can load" : "no such file";
            throw new IllegalStateException(file + ": " + cause, refused);
        }
    }

    /** Returns a handle that takes the function's address first, and lets it work on Java arrays in place. */
    public static MethodHandle downcall(FunctionDescriptor descriptor) {
        return Linker.nativeLinker().downcallHandle(descriptor, Linker.Option.critical(true));
    }

    /** Wraps what a method handle declares. A downcall itself throws only unchecked exceptions. */
    public static IllegalStateException failure(String function, Throwable cause) {
        return new IllegalStateException("the call of " + function + " failed", cause);
    }

    public String name() {
        return name;
    }

    public MemorySegment function(String symbol) {
        return symbols.find(symbol).orElseThrow(() -> new IllegalStateException(name + " has no function " + symbol));
    }
}
