package org.phasefix.job.run;

import java.io.IOException;
import java.util.List;
import org.phasefix.gnss.GpsTime;
import org.phasefix.gnss.ObservationEpoch;
import org.phasefix.io.input.EpochSource;
import org.phasefix.io.input.ForwardingEpochs;
import org.phasefix.io.input.Losses;
import org.phasefix.io.input.Reason;
import org.phasefix.io.text.Warnings;
import org.phasefix.job.Account;
import org.phasefix.rtk.Quality;
import org.phasefix.rtk.RtkEngine;
import org.phasefix.rtk.SignalFate;
import org.phasefix.rtk.Solution;

/** A run's books: all that is read is used, or dropped for a reason. */
final class Ledger {
    /** A loss matters from this share of a receiver's epochs, or from this many; and from this share of the signals. */
    private static final double EPOCH_SHARE = 0.02;

    static final int MANY_EPOCHS = 60;
    private static final double SIGNAL_SHARE = 0.25;

    /** A solution's time less its age is its base epoch's tag, to within the rover's clock error. */
    private static final long SAME_BASE_EPOCH = 5_000_000;

    final Book roverEpochs = new Book(Account.Item.ROVER_EPOCHS);
    final Book marks = new Book(Account.Item.EVENT_MARKS);
    final Book occupations = new Book(Account.Item.OCCUPATIONS);
    private final Book baseEpochs = new Book(Account.Item.BASE_EPOCHS);
    private final Book signals = new Book(Account.Item.SIGNALS);

    /** The books of one receiver. */
    final class Side implements Losses {
        private final Book epochs;
        private final boolean countsSignals;

        private Side(Book epochs, boolean countsSignals) {
            this.epochs = epochs;
            this.countsSignals = countsSignals;
        }

        @Override
        public void drop(Reason reason, int count, int rows) {
            epochs.drop(reason, count);
            signals.drop(reason, countsSignals ? rows : 0);
        }

        /** Takes what is dropped before it could be counted in. */
        void refuse(Reason reason, int count, int rows) {
            receive(count, rows);
            drop(reason, count, rows);
        }

        /** Returns the same epochs, and counts them in. */
        EpochSource counting(EpochSource read) {
            return new ForwardingEpochs(read) {
                @Override
                public boolean read(ObservationEpoch epoch) throws IOException {
                    boolean more = source.read(epoch);
                    if (more) {
                        receive(1, epoch.size());
                    }
                    return more;
                }
            };
        }

        private void receive(int count, int rows) {
            epochs.receive(count);
            signals.receive(countsSignals ? rows : 0);
        }
    }

    final Side rover = new Side(roverEpochs, true);
    final Side base = new Side(baseEpochs, false);

    private long baseTime;

    /** Books the signals and the base epoch of what an engine has just solved. Of two passes, only one is booked. */
    void solved(RtkEngine engine, Solution solution) {
        engine.countSignals(this::count);
        long time = solution.time() - GpsTime.nanos(solution.age());
        if (solution.quality().compareTo(Quality.SINGLE) < 0 && Math.abs(time - baseTime) > SAME_BASE_EPOCH) {
            baseEpochs.use(1);
            baseTime = time;
        }
    }

    private void count(SignalFate fate, int count) {
        if (fate == SignalFate.USED) {
            signals.use(count);
        } else {
            signals.drop(Reasons.of(fate), count);
        }
    }

    /** Returns the accounts that have any entry. */
    List<Account> close() {
        baseEpochs.dropRest(Reasons.UNNEEDED);
        return List.of(roverEpochs, baseEpochs, signals, marks, occupations).stream()
                .map(Book::account)
                .filter(account -> account.received() > 0)
                .toList();
    }

    /** Says which losses matter. Marks and occupations are named one by one, where they are dropped. */
    static void warn(List<Account> accounts, Warnings warnings) {
        for (Account account : accounts) {
            for (Account.Loss loss : account.losses()) {
                if (!loss.cure().isEmpty() && matters(account, loss)) {
                    warnings.warn(loss.count() + " of " + account.received() + " "
                            + account.item().description() + " are left out: " + loss.cause() + ". Try " + loss.cure());
                }
            }
        }
    }

    private static boolean matters(Account account, Account.Loss loss) {
        return switch (account.item()) {
            case ROVER_EPOCHS, BASE_EPOCHS ->
                loss.count() > 1 && loss.count() >= Math.min(EPOCH_SHARE * account.received(), MANY_EPOCHS);
            case SIGNALS ->
                loss.reason().equals(SignalFate.NO_ORBIT.name()) && loss.count() >= SIGNAL_SHARE * account.received();
            case EVENT_MARKS, OCCUPATIONS -> false;
        };
    }
}
