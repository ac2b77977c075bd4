package org.phasefix.capi;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Queue;
import java.util.SequencedSet;
import org.jspecify.annotations.Nullable;
import org.phasefix.gnss.Vector3;
import org.phasefix.job.fed.FedOptions;
import org.phasefix.job.fed.FedRun;
import org.phasefix.rtk.Aid;
import org.phasefix.rtk.Solution;

/** A {@code phasefix_engine}: a fed run, with the warnings that the host has yet to take. */
final class EngineHandle {
    private static final int MOST_WARNINGS = 256;
    private static final FedRun.Role[] ROLES = FedRun.Role.values();
    private static final Aid[] AIDS = Aid.values();

    private final SequencedSet<String> said = new LinkedHashSet<>();
    private final Queue<String> warnings = new ArrayDeque<>();
    private final byte[] chunk = new byte[8192];
    private final SolutionStruct struct = new SolutionStruct();
    private final AmbiguityArrays ambiguities = new AmbiguityArrays();
    private final Vector3 aid = new Vector3();
    private final double[] elements = new double[9];
    private final FedRun run;

    EngineHandle(String options) throws IOException {
        run = new FedRun(FedOptions.read(options, this::warn), this::warn);
    }

    synchronized void readOrbits(String file) throws IOException {
        run.readOrbits(file);
    }

    synchronized void setTime(long time) {
        run.setApproximateTime(time);
    }

    /** The collection leaves the heap compact, and as far from its next one as it can be. */
    synchronized void warmUp() throws IOException {
        try (Arena arena = Arena.ofConfined()) {
            long address = arena.allocate(SolutionStruct.SIZE).address();
            run.warmUp(solution -> struct.write(solution, 0, address, SolutionStruct.SIZE));
        }
        Heap.collect();
    }

    synchronized void feed(int receiver, long address, long size) throws IOException {
        FedRun.Role role = role(receiver);
        if (size != 0) {
            Memory.require("bytes", address);
        }
        run.makeRoom(role, size);
        for (int at = 0; at < size; at += chunk.length) {
            int count = (int) Math.min(chunk.length, size - at);
            Memory.read(address + at, chunk, count);
            run.feed(role, chunk, count);
        }
    }

    synchronized int waiting(int receiver) {
        return run.waiting(role(receiver));
    }

    synchronized boolean next(long address, long size) throws IOException {
        SolutionStruct.check(address, size);
        Solution solution = run.next();
        if (solution != null) {
            struct.write(solution, run.damagedMessages(), address, size);
        }
        return solution != null;
    }

    synchronized void aid(int kind, long value, long covariance) {
        if (kind < 0 || kind >= AIDS.length) {
            throw new IllegalArgumentException("the kind of aid is one of phasefix_aid, not " + kind);
        }
        Arrays.fill(elements, 0);
        Memory.read("value", value, elements, AIDS[kind] == Aid.STANDSTILL && value == 0 ? 0 : 3);
        aid.set(elements[0], elements[1], elements[2]);
        Memory.read("covariance", covariance, elements, 9);
        run.aid(AIDS[kind], aid, elements);
    }

    synchronized void ambiguities(
            int capacity, long count, long names, long frequencies, long floats, long covariance) {
        ambiguities.write(run.floatAmbiguities(), capacity, count, names, frequencies, floats, covariance);
    }

    synchronized @Nullable String takeWarning() {
        return warnings.poll();
    }

    synchronized void reset() throws IOException {
        run.reset();
        said.clear();
    }

    /** Each comes once, unless hundreds of others came between. The last place tells of those that found none. */
    private void warn(String message) {
        if (said.add(message) && warnings.size() <= MOST_WARNINGS) {
            warnings.add(warnings.size() < MOST_WARNINGS ? message : "further warnings were dropped, untaken");
        }
        if (said.size() > MOST_WARNINGS) {
            said.removeFirst();
        }
    }

    private static FedRun.Role role(int receiver) {
        if (receiver < 0 || receiver >= ROLES.length) {
            throw new IllegalArgumentException("the receiver is PHASEFIX_ROVER or PHASEFIX_BASE, not " + receiver);
        }
        return ROLES[receiver];
    }
}
