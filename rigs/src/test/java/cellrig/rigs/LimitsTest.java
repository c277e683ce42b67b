package cellrig.rigs;

import static cellrig.rigs.Fixtures.channel;
import static org.assertj.core.api.Assertions.assertThat;

import cellrig.formats.Location;
import cellrig.formats.Range;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitsTest {

    private final Limits limits = new Limits(
            new Range(11, 17),
            new Range(2.7, 4.25),
            new Range(-6, 1.5),
            new Range(-10, 45),
            2,
            5,
            Location.of("rig.yaml"));

    @ParameterizedTest
    @CsvSource({"5, false", "4, false", "3.9, true", "NaN, false"})
    void chargingHasAKelvinOfSlack(double celsius, boolean tooCold) {
        assertThat(limits.isTooColdToCharge(celsius)).isEqualTo(tooCold);
    }

    @Test
    void theySurviveWritingAndReading() {
        assertThat(channel("series: 4", "cycler: {driver: sim}", "limits: " + limits.toYaml())
                        .limits())
                .usingRecursiveComparison()
                .ignoringFields("where")
                .isEqualTo(limits);
    }
}
