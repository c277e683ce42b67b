package cellrig.rigs.internal.rigfile;

import static cellrig.rigs.Fixtures.LIMITS;
import static cellrig.rigs.Fixtures.RATINGS;
import static cellrig.rigs.Fixtures.assertRefused;
import static cellrig.rigs.Fixtures.cell;
import static cellrig.rigs.Fixtures.channel;
import static cellrig.rigs.Fixtures.rig;
import static cellrig.rigs.Fixtures.smallRig;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cellrig.formats.InputFile;
import cellrig.formats.Range;
import cellrig.rigs.Limits;
import cellrig.rigs.Rig;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitsYamlTest {

    @Test
    void aChannelKeepsTheRigsLimitsThatItDoesNotRestate() {
        Limits limits = rig(
                        "cell: nmc-70ah",
                        LIMITS.replace("}", ", charge_above: 10 degC}"),
                        "channels: [{cycler: {driver: ea-psb, port: a}, limits: {current: [-1 A, 1 A]}}]")
                .channels()
                .get(0)
                .limits();
        assertThat(limits)
                .extracting(Limits::currentA, Limits::voltageV, Limits::chargeAboveC)
                .containsExactly(new Range(-1, 1), new Range(2.7, 4.25), 10.0);
    }

    @Test
    void unstatedLimitsLieALittleBeyondTheCellsRatings() {
        assertThat(channel("cycler: {driver: sim}", "series: 2").limits().toYaml())
                .isEqualTo("{voltage: [5.9 V, 8.5 V], cell_voltage: [2.95 V, 4.25 V], current: [-6 A, 2 A],"
                        + " temperature: [-30 degC, 55 degC], temperature_rise: 10 K/min, charge_above: 0 degC}");
    }

    @Test
    void onlyASingleCellTakesItsCellVoltageFromTheVoltage() {
        assertThat(channel("cycler: {driver: sim}", "limits: {voltage: [2 V, 4 V]}")
                        .limits()
                        .cellVoltageV())
                .isEqualTo(new Range(2, 4));
        assertThat(channel("cycler: {driver: sim}", "series: 2", "limits: {voltage: [6 V, 8 V]}")
                        .limits()
                        .cellVoltageV()
                        .high())
                .isCloseTo(4.25, within(1e-9));
    }

    @Test
    void theCellsOwnTemperatureRatingNarrowsTheRigs() {
        Rig rig = Rig.read(
                InputFile.of("rig.yaml", "cycler: {driver: sim}\nlimits: {temperature: [-20, 40]}"),
                Optional.of(cell(RATINGS, "temperature: [0, 45]")));
        assertThat(rig.channels().get(0).limits().temperatureC()).isEqualTo(new Range(0, 40));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            current: [-1 A, 1 A], temperature: [0, 40] | 'voltage' is missing
            voltage: [3 V, 4 V], temperature: [0, 40]  | 'current' is missing
            voltage: [3 V, 4 V], current: [-1 A, 1 A]  | 'temperature' is missing
            """)
    void aRealRigStatesVoltageCurrentAndTemperature(String limits, String message) {
        assertRefused(
                () -> smallRig("cycler: {driver: ea-psb, port: a}", "limits: {" + limits + "}"), "rig.yaml:2", message);
    }
}
