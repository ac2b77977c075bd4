package org.phasefix.job.run;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.phasefix.io.input.Reason;
import org.phasefix.job.Account;

/** Counts one kind of item: where it comes in, and again where it is used or dropped. Any thread may write in it. */
final class Book {
    private final Account.Item item;
    private final IdentityHashMap<Reason, long[]> losses = new IdentityHashMap<>();
    private long received;
    private long used;

    Book(Account.Item item) {
        this.item = item;
    }

    synchronized void receive(long count) {
        received += count;
    }

    synchronized void use(long count) {
        used += count;
    }

    synchronized void drop(Reason reason, long count) {
        if (count > 0) {
            long[] sum = losses.get(reason);
            if (sum == null) {
                losses.put(reason, new long[] {count});
            } else {
                sum[0] += count;
            }
        }
    }

    /** Drops all that is neither used nor dropped yet. */
    synchronized void dropRest(Reason reason) {
        long rest = received - used;
        for (long[] sum : losses.values()) {
            rest -= sum[0];
        }
        drop(reason, rest);
    }

    synchronized Account account() {
        List<Account.Loss> list = new ArrayList<>();
        losses.forEach(
                (reason, sum) -> list.add(new Account.Loss(reason.name(), sum[0], reason.cause(), reason.cure())));
        list.sort((a, b) -> a.count() != b.count()
                ? Long.compare(b.count(), a.count())
                : a.reason().compareTo(b.reason()));
        return new Account(item, received, used, list);
    }
}
