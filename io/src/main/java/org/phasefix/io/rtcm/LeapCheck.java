package org.phasefix.io.rtcm;

import org.phasefix.gnss.GpsTime;

/**
 * Finds GLONASS messages that are dated whole seconds off the other systems' of their epoch, as by a receiver with a
 * wrong count of leap seconds. It goes by the messages' order, and by their word that more of the epoch is to come.
 */
final class LeapCheck {
    /** No count of leap seconds is off by more. */
    private static final long GREATEST_ERROR = 20 * GpsTime.SECOND;

    /** Lost messages can look the same, but not this often in a row. */
    private static final int PATIENCE = 3;

    private long glonassTime;
    private long otherTime;
    private boolean glonassCameLast;
    private boolean moreWasPromised;

    /** Whether the last message's epoch has had both kinds, so that it waits for neither. */
    private boolean paired;

    private boolean wrong;
    private boolean admitted;
    private long streak;
    private long misdated;

    long misdatedMessages() {
        return misdated;
    }

    /** Notes a GLONASS message, and says whether to use it. */
    boolean admits(long time, boolean more) {
        if (!glonassCameLast) {
            compare(time - otherTime);
        }
        glonassTime = time;
        glonassCameLast = true;
        moreWasPromised = more;
        admitted = !wrong;
        count(wrong);
        return admitted;
    }

    /** Notes another system's message, and says whether it shows that the GLONASS message before was misdated. */
    boolean refutes(long time, boolean more) {
        boolean refutes = false;
        if (glonassCameLast) {
            compare(time - glonassTime);
            refutes = admitted && wrong;
            count(refutes);
            streak = admitted && !wrong ? 0 : streak;
        } else {
            paired &= time == otherTime;
        }
        otherTime = time;
        glonassCameLast = false;
        moreWasPromised = more;
        return refutes;
    }

    private void compare(long step) {
        if (step <= 0 || (moreWasPromised && !paired)) {
            wrong = step != 0 && step % GpsTime.SECOND == 0 && Math.abs(step) <= GREATEST_ERROR;
        }
        paired = step == 0 && moreWasPromised;
    }

    private void count(boolean isMisdated) {
        if (isMisdated && ++streak >= PATIENCE) {
            misdated += streak == PATIENCE ? PATIENCE : 1;
        }
    }
}
