package org.phasefix.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phasefix.gnss.GpsTime;
import org.phasefix.io.input.Input;
import org.phasefix.io.input.Mark;
import org.phasefix.io.input.Source;
import org.phasefix.io.product.OccupationReader;
import org.phasefix.verification.support.Sample;

/** Units and time zones are read or refused. */
class OccupationUnitsTest {
    private static final String TIMES = "2025/03/12 03:00:18,2025/03/12 03:01";

    private final List<String> warnings = new ArrayList<>();

    private Mark arrival(String table) throws IOException {
        try (Input input = Source.of(Sample.save("points.csv", table)).open(warnings::add)) {
            return OccupationReader.read(input.lines()).getFirst();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            start               | 2025/03/12 03:00:18
            START TIME          | 2357 270018
            start (GPST)        | 2025-03-12T03:00:18
            start_utc           | 2025-03-12 03:00
            Start (UTC+9)       | 2025-03-12 12:00:00
            Start JST (UTC+9)   | 2025-03-12 12:00:00
            Start (local)       | 2025-03-11T23:30:00-03:30
            Averaging start     | 2025-03-12 12:00:00.0 UTC+09:00
            start               | 2025-03-12T08:45+0545
            start               | 2025-03-12 03:00:00 UTC
            start (UTC)         | 2025-03-12 03:00:18 GPST
            """)
    void shouldReadAZone(String title, String cell) throws IOException {
        Mark mark = arrival("name," + title + ",end\ngate," + cell + ",2025-03-13\n");

        assertThat(mark.time()).isCloseTo(GpsTime.of(2025, 3, 12, 3, 0, 18), within(GpsTime.SECOND / 10));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            h                                                      | 1.8          | 1.8
            height                                                 | 1.8          | 1.8
            pole height in m                                       | 1.8          | 1.8
            pole_height_ft                                         | 6            | 1.8288
            Rod (US survey feet)                                   | 6            | 1.8288037
            pole (cm)                                              | 180          | 1.8
            pole (in)                                              | 70           | 1.778
            pole                                                   | 1800 mm      | 1.8
            Antenna type,Antenna height units,Antenna height       | A1,ft,6      | 1.8288
            Ellipsoidal height,Elevation units,Antenna height      | 63.2,ft,1.8  | 1.8
            """)
    void shouldReadAUnit(String titles, String cells, double metres) throws IOException {
        Mark mark = arrival("name,start,end," + titles + "\ngate," + TIMES + "," + cells + "\n");

        assertThat(-mark.up()).isCloseTo(metres, within(1e-7));
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            start (CEST),end,pole | 1.8   | time zone of 'start (CEST)'
            start,end local,pole  | 1.8   | time zone of 'end local'
            start,end,pole,unit   | 2,yd  | the unit 'yd'
            start,end,slant height| 1.8   | slant height
            start,end,height      | 63.2  | too much for a pole
            """)
    void shouldRefuseWhatItWouldHaveToGuess(String titles, String cells, String cause) {
        assertThatThrownBy(() -> arrival("name," + titles + "\ngate," + TIMES + "," + cells + "\n"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("points.csv:2", cause);
    }

    @Test
    void shouldNotTakeAPointsHeightForThePoles() throws IOException {
        assertThat(arrival("name,start,end,ellipsoidal height\ngate," + TIMES + ",3.2\n")
                        .up())
                .isNaN();
        assertThat(warnings).singleElement().asString().contains("'ellipsoidal height' is no pole's height");
    }
}
