package org.phasefix.capi;

import static org.phasefix.capi.Outcome.OK;

import java.io.IOException;
import org.phasefix.kernel.Backend;

/**
 * The functions of {@code phasefix.h}. Each takes the address of the calling thread's message first, and pointers and
 * handles as longs.
 */
final class Exports {
    private Exports() {}

    static int warmUp(long message) {
        Backend.adaptive().warmUp();
        return OK.report(message);
    }

    static int solverNew(long message, int maxAmbiguities, int maxCandidates, long solver) {
        Memory.writeLong(0, Memory.require("solver", solver));
        Memory.writeLong(Handles.add(new SolverHandle(maxAmbiguities, maxCandidates)), solver);
        return OK.report(message);
    }

    static int solverFree(long message, long solver) {
        Handles.remove(solver, SolverHandle.class);
        Heap.collectIfGrown();
        return OK.report(message);
    }

    static int solverSetBudget(long message, long solver, long nodes) {
        Handles.get(solver, SolverHandle.class).setNodeBudget(nodes);
        return OK.report(message);
    }

    static int solverSolve(
            long message, long solver, int n, int candidates, long floats, long covariance, long fixed, long norms) {
        SolverHandle handle = Handles.get(solver, SolverHandle.class);
        return Outcome.of(handle.solve(n, candidates, floats, covariance, fixed, norms), message);
    }

    static int solverDecide(
            long message,
            long solver,
            int n,
            double risk,
            long floats,
            long covariance,
            long fixed,
            long norm,
            long accepted) {
        SolverHandle handle = Handles.get(solver, SolverHandle.class);
        return Outcome.of(handle.decide(n, risk, floats, covariance, fixed, norm, accepted), message);
    }

    static int filterNew(long message, int maxStates, int maxMeasurements, long filter) {
        Memory.writeLong(0, Memory.require("filter", filter));
        Memory.writeLong(Handles.add(new FilterHandle(maxStates, maxMeasurements)), filter);
        return OK.report(message);
    }

    static int filterFree(long message, long filter) {
        Handles.remove(filter, FilterHandle.class);
        Heap.collectIfGrown();
        return OK.report(message);
    }

    static int filterUpdate(long message, long filter, int n, int m, long x, long p, long h, long v, long r) {
        return Outcome.of(Handles.get(filter, FilterHandle.class).update(n, m, x, p, h, v, r), message);
    }

    static int engineNew(long message, long options, long engine) throws IOException {
        Memory.writeLong(0, Memory.require("engine", engine));
        String text = options == 0 ? "" : Memory.readText("options", options);
        Memory.writeLong(Handles.add(new EngineHandle(text)), engine);
        return OK.report(message);
    }

    static int engineFree(long message, long engine) {
        Handles.remove(engine, EngineHandle.class);
        Heap.collectIfGrown();
        return OK.report(message);
    }

    static int engineReadOrbits(long message, long engine, long path) throws IOException {
        Handles.get(engine, EngineHandle.class).readOrbits(Memory.readText("path", path));
        return OK.report(message);
    }

    static int engineSetTime(long message, long engine, long time) {
        Handles.get(engine, EngineHandle.class).setTime(time);
        return OK.report(message);
    }

    static int engineWarmUp(long message, long engine) throws IOException {
        Handles.get(engine, EngineHandle.class).warmUp();
        return OK.report(message);
    }

    static int engineFeed(long message, long engine, int receiver, long bytes, long size) throws IOException {
        Handles.get(engine, EngineHandle.class).feed(receiver, bytes, size);
        return OK.report(message);
    }

    static int engineWaiting(long message, long engine, int receiver, long size) {
        Memory.writeLong(Handles.get(engine, EngineHandle.class).waiting(receiver), Memory.require("size", size));
        return OK.report(message);
    }

    static int engineNext(long message, long engine, long solution, long size) throws IOException {
        return (Handles.get(engine, EngineHandle.class).next(solution, size) ? OK : Outcome.NO_EPOCH).report(message);
    }

    static int engineAid(long message, long engine, int kind, long value, long covariance) {
        Handles.get(engine, EngineHandle.class).aid(kind, value, covariance);
        return OK.report(message);
    }

    static int engineAmbiguities(
            long message,
            long engine,
            int capacity,
            long count,
            long names,
            long frequencies,
            long floats,
            long covariance) {
        Handles.get(engine, EngineHandle.class).ambiguities(capacity, count, names, frequencies, floats, covariance);
        return OK.report(message);
    }

    /** Writes an empty text if there is none. */
    static int engineWarning(long message, long engine, long text) {
        String warning = Handles.get(engine, EngineHandle.class).takeWarning();
        Memory.writeByte(0, text);
        if (warning != null) {
            Outcome.writeText(warning, text);
        }
        return OK.report(message);
    }

    static int engineReset(long message, long engine) throws IOException {
        Handles.get(engine, EngineHandle.class).reset();
        Heap.collectIfGrown();
        return OK.report(message);
    }
}
