package org.phasefix.kernel.spi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A processor runs only one of the tiles, so both are checked here. */
class ScalarTilesTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 3, 17, 300})
    void shouldSumEachElementInOrderWithEitherTile(int depth) {
        for (int rows : new int[] {4, 8, 60, 516}) {
            PaddedMatrix a = random(rows + 8, depth);
            PaddedMatrix expected = random(rows + 4, 4);
            for (int i = 0; i < 4 * rows; i++) {
                double sum = 0;
                for (int k = 0; k < depth; k++) {
                    sum = Fma.madd(a.get(8 + i / 4, k), a.get(4 + i % 4, k), sum);
                }
                expected.set(4 + i / 4, i % 4, expected.get(4 + i / 4, i % 4) - sum);
            }
            PaddedMatrix byTwo = random(rows + 4, 4);
            PaddedMatrix byFour = random(rows + 4, 4);

            ScalarTiles.subtractByTwo(a, 8, 4, depth, byTwo, 4, 4 + rows);
            ScalarTiles.subtractByFour(a, 8, 4, depth, byFour, 4, 4 + rows);

            assertThat(byTwo.values()).isEqualTo(expected.values());
            assertThat(byFour.values()).isEqualTo(expected.values());
        }
    }

    private static PaddedMatrix random(int rows, int columns) {
        Random random = new Random(rows);
        PaddedMatrix matrix = new PaddedMatrix(rows, columns);
        matrix.reshape(rows);
        Arrays.setAll(matrix.values(), at -> random.nextGaussian());
        return matrix;
    }
}
