package org.phasefix.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.phasefix.gnss.sim.ProblemGenerator;
import org.phasefix.kernel.Backend;
import org.phasefix.kernel.Status;

class SparseCapacityTest {
    /** Every tenth prior is so vague that the careful update takes over. */
    @Test
    void shouldGiveTheFullUpdatesBitsInTheLeastRoom() {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            int n = 1 + random.nextInt(40);
            int m = 1 + random.nextInt(150);
            int group = 1 + random.nextInt(m);
            SparseMeasurements rows = rows(random, n, m, group);
            double[] p = new ProblemGenerator(trial).covariance(n);
            for (int i = 0; trial % 10 == 0 && i < p.length; i++) {
                p[i] *= 1e13;
            }
            double[][] lean = {new double[n], p.clone()};
            double[][] full = {new double[n], p};

            assertThat(KalmanUpdate.forSparse(n, m, group, Backend.scalar()).apply(n, lean[0], lean[1], rows))
                    .isEqualTo(new KalmanUpdate(n, m, Backend.scalar()).apply(n, full[0], full[1], rows))
                    .isEqualTo(Status.OK);
            assertThat(lean).isDeepEqualTo(full);
        }
    }

    @Test
    void shouldRefuseWhatItHasNoRoomFor() {
        KalmanUpdate update = KalmanUpdate.forSparse(1, 4, 1, Backend.scalar());
        SparseMeasurements rows = new SparseMeasurements(2, 2, 0);
        rows.addRow(0, 1);
        rows.addRow(0, 1);
        double[] one = {1};

        assertThatIllegalArgumentException()
                .isThrownBy(() -> rows.addCovariance(0, 0.5))
                .withMessageContaining("covariances");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> update.apply(1, one, one, rows))
                .withMessageContaining("group");
        assertThatIllegalStateException().isThrownBy(() -> update.apply(1, 1, one, one, one, one, one));
    }

    private static SparseMeasurements rows(Random random, int n, int m, int largestGroup) {
        int partials = random.nextBoolean() ? n : 2;
        SparseMeasurements rows = new SparseMeasurements(m, m * partials, 0);
        for (int row = 0, left = 0; row < m; row++, left--) {
            if (left == 0) {
                left = random.nextBoolean() ? largestGroup : 1 + random.nextInt(largestGroup);
                rows.startGroup(1);
            }
            rows.addRow(random.nextGaussian(), 1);
            for (int k = 0; k < partials; k++) {
                rows.addPartial(random.nextInt(n), random.nextGaussian());
            }
        }
        return rows;
    }
}
