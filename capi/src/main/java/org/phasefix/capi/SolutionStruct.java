package org.phasefix.capi;

import java.lang.foreign.Arena;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Function;
import java.util.stream.Stream;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.gnss.Vector3;
import org.phasefix.rtk.Aid;
import org.phasefix.rtk.AidOutcome;
import org.phasefix.rtk.Obstacle;
import org.phasefix.rtk.Quality;
import org.phasefix.rtk.Solution;

/** Writes a {@code phasefix_solution}, field by field in the header's order. */
final class SolutionStruct {
    /** Its size in this library's header, and in the first. A later header has a longer one. */
    static final int SIZE = 400;

    private static final int FIRST_SIZE = 360;
    private static final Aid[] AIDS = Aid.values();

    private static final int LARGEST_SIZE = 1 << 16;
    private static final long[] NAMES = texts(Obstacle::name);
    private static final long[] REASONS = texts(Obstacle::description);

    private final ByteBuffer fields = ByteBuffer.allocate(SIZE).order(ByteOrder.nativeOrder());
    private final LocalFrame frame = new LocalFrame();

    static void check(long address, long size) {
        Memory.require("solution", address);
        if (size < FIRST_SIZE || size > LARGEST_SIZE) {
            throw new IllegalArgumentException("size must be sizeof(phasefix_solution), not " + size);
        }
    }

    /** Fields of a later header than this library knows become zero. */
    void write(Solution solution, long damagedMessages, long address, long size) {
        fields.clear().putLong(solution.time()).putInt(solution.quality().code());
        fields.putInt(solution.satellites()).putInt(solution.droppedSatellites());
        fields.putInt(solution.fixedAmbiguities()).putInt(solution.slips()).putInt(solution.hasVelocity() ? 1 : 0);
        int obstacle = solution.obstacle().ordinal();
        fields.putLong(damagedMessages).putLong(NAMES[obstacle]).putLong(REASONS[obstacle]);
        put(solution.position());
        if (solution.quality() == Quality.NONE) {
            fields.putDouble(0).putDouble(0).putDouble(0);
        } else {
            frame.moveTo(solution.position());
            fields.putDouble(Math.toDegrees(frame.latitude())).putDouble(Math.toDegrees(frame.longitude()));
            fields.putDouble(frame.height());
        }
        for (int i = 0; i < 9; i++) {
            fields.putDouble(solution.covariance(i % 3, i / 3));
        }
        put(solution.velocity());
        for (int i = 0; i < 9; i++) {
            fields.putDouble(solution.velocityCovariance(i % 3, i / 3));
        }
        put(solution.basePosition());
        put(solution.baseline());
        fields.putDouble(solution.age()).putDouble(solution.ratio());
        fields.putDouble(solution.horizontalProtection()).putDouble(solution.verticalProtection());
        fields.putDouble(solution.failureProbability());
        fields.putDouble(Math.toDegrees(solution.heading())).putDouble(Math.toDegrees(solution.pitch()));
        fields.putDouble(Math.toDegrees(solution.headingSigma())).putDouble(Math.toDegrees(solution.pitchSigma()));
        fields.putInt(mask(solution, AidOutcome.USED)).putInt(mask(solution, AidOutcome.REJECTED));
        Memory.write(fields.array(), (int) Math.min(size, fields.position()), address);
        for (long at = fields.position(); at < size; at++) {
            Memory.writeByte(0, address + at);
        }
    }

    private static int mask(Solution solution, AidOutcome outcome) {
        int mask = 0;
        for (Aid kind : AIDS) {
            mask |= solution.outcome(kind) == outcome ? 1 << kind.ordinal() : 0;
        }
        return mask;
    }

    private void put(Vector3 vector) {
        fields.putDouble(vector.x).putDouble(vector.y).putDouble(vector.z);
    }

    private static long[] texts(Function<Obstacle, String> text) {
        return Stream.of(Obstacle.values())
                .mapToLong(obstacle ->
                        Arena.global().allocateFrom(text.apply(obstacle)).address())
                .toArray();
    }
}
