package cellrig.hil.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands, on cyclers whose data is slow or old. */
class SlowCyclersTest {
    private static final String FOLLOWED =
            "cell: panasonic-18650pf\nlimits: {temperature: [0, 55]}\ncycler: {driver: neware-api, host: emulated, device: 21, channel: 2, allow_stop: true";
    private static final String BOTH_WAYS = "steps: [Discharge at 1C for 20 s, Charge at C/2 for 20 s, Rest for 20 s]";

    @TempDir
    Path folder;

    private Path rig(String text) throws IOException {
        return Files.writeString(folder.resolve("rig.yaml"), text);
    }

    private void assertRuns(String rig) throws IOException {
        Path profile = Files.writeString(folder.resolve("p.yaml"), BOTH_WAYS);
        Cli.passes("run", profile, "--rig", rig(rig), "--estimators", "none", "--out", folder.resolve("a"));
        assertThat(Cli.json(folder.resolve("a/summary.json"))
                        .get("missed_ticks")
                        .asInt(-1))
                .isZero();
    }

    @Test
    void aFollowedCellAt85DegreesTripsALimitOf55AndIsStopped() throws IOException {
        Path rig = rig(FOLLOWED + "}\nsimulation: {time: simulated, cell_temperature: 85}");
        Cli result = Cli.run("follow", rig, "--estimators", "none", "--out", folder.resolve("a"));
        assertThat(result.code()).as(result.err()).isEqualTo(3);
        assertThat(result.out()).contains("temperature", "55", "output confirmed off");
        assertThat(result.err()).doesNotContain("no temperature");
    }

    @Test
    void aFollowedCellsTemperatureIsRecorded() throws IOException {
        Path rig = rig(FOLLOWED + "}\nsimulation: {time: simulated, temperature: 40}");
        Cli result =
                Cli.passes("follow", rig, "--duration", "20s", "--estimators", "none", "--out", folder.resolve("a"));
        assertThat(Arrays.stream(Cli.column(folder.resolve("a/samples.bdf.csv"), "Surface Temperature / degC")))
                .isNotEmpty()
                .allMatch(celsius -> Math.abs(celsius - 40) < 0.5);
        assertThat(result.err()).doesNotContain("no temperature");
    }

    @Test
    void aFollowedChannelWithNoSensorIsWarnedOf() throws IOException {
        Path rig = rig(FOLLOWED + ", aux_temperature: false}\nsimulation: {time: simulated}");
        Cli result =
                Cli.passes("follow", rig, "--duration", "20s", "--estimators", "none", "--out", folder.resolve("a"));
        assertThat(result.err()).containsOnlyOnce("measures no temperature, so those limits are not watched");
    }

    @Test
    void thePeriodThatProbeAdvisesForASlowItechWorks() throws IOException {
        String slow =
                "cell: nmc-70ah\nsimulation: {time: simulated, soc: 0.5}\ncycler: {driver: itech, port: emulated, family: it6000c, fetch: false, rated_voltage: 80 V, rated_current: 225 A, rated_power: 6 kW}\n";
        Matcher advice = Pattern.compile("'(period: .*?)'")
                .matcher(Cli.run("probe", rig(slow)).out());
        assertThat(advice.find()).isTrue();
        assertThat(advice.group(1)).isEqualTo("period: 1 s");
        Cli.passes("probe", rig(slow + advice.group(1)));
        assertRuns(slow + advice.group(1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"host: emulated", "host: emulated, port: 5025"})
    void aPsbKeepsItsSocketAtALongPeriod(String link) throws IOException {
        assertRuns("cell: nmc-70ah\nperiod: 4 s\nsimulation: {time: simulated, soc: 0.5}\ncycler: {driver: ea-psb, "
                + link + "}");
    }
}
