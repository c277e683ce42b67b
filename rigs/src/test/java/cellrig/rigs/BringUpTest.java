package cellrig.rigs;

import static cellrig.rigs.Fixtures.assertRefused;
import static cellrig.rigs.Fixtures.smallRig;
import static org.assertj.core.api.Assertions.assertThatCode;

import cellrig.drivers.DeviceException;
import cellrig.drivers.map.MapDrivers;
import cellrig.formats.YamlValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BringUpTest {

    private static final String IN_MEMORY = "simulation: {time: simulated, rated_voltage: 10 V, rated_current: 10 A}";

    private static void require(String... lines) throws DeviceException {
        Rig rig = smallRig(lines);
        try (Connection connection = rig.connect(Start.USUAL)) {
            BringUp.require(rig, connection);
        }
    }

    @Test
    void aCyclerWithNoWatchdogMustBeAccepted(@TempDir Path folder) throws IOException {
        String tester =
                MapDrivers.library().builtIn("example-tester").orElseThrow().text();
        Path map = Files.writeString(
                folder.resolve("map.yaml"), tester.replaceAll("(?m)^  (watchdog|heartbeat):.*\\R", ""));
        String cycler = "cycler: {driver: modbus, port: emulated, map: " + YamlValue.scalar(map.toString());
        assertRefused(() -> require(IN_MEMORY, cycler + "}"), "rig.yaml:2", "has no watchdog");
        assertRefused(
                () -> require(IN_MEMORY, cycler + ", accept_no_watchdog: false}"), "rig.yaml:2", "has no watchdog");
        assertThatCode(() -> require(IN_MEMORY, cycler + ", accept_no_watchdog: true}"))
                .doesNotThrowAnyException();
    }

    @ParameterizedTest
    @ValueSource(strings = {"voltage: [3 V, 10.1 V]", "current: [-10.1 A, 1 A]", "current: [-1 A, 10.1 A]"})
    void limitsBeyondTheCyclersRatingsAreRefused(String limit) {
        assertRefused(
                () -> require(IN_MEMORY, "cycler: {driver: ea-psb, port: emulated}", "limits: {" + limit + "}"),
                "rig.yaml:3",
                "ratings of 10 V and 10 A");
    }

    @Test
    void limitsAtTheRatingsPass() {
        assertThatCode(() -> require(
                        IN_MEMORY, "cycler: {driver: sim}", "limits: {voltage: [3 V, 10 V], current: [-10 A, 10 A]}"))
                .doesNotThrowAnyException();
    }

    @Test
    void aSilentCyclerIsLeftForTheRunToReport() {
        assertThatCode(() -> require(
                        "cycler: {driver: ea-psb, port: emulated}",
                        "simulation: {time: simulated, faults: [{fault: unplugged, at: 0 s}]}"))
                .doesNotThrowAnyException();
    }

    @ParameterizedTest
    @CsvSource({"10 ms, true", "1 s, false"})
    void aBusMustHoldThePeriod(String period, boolean refused) throws DeviceException {
        Rig rig = smallRig(IN_MEMORY, "cycler: {driver: ea-psb, port: emulated}", "period: " + period);
        try (Connection connection = rig.connect(Start.USUAL)) {
            if (refused) {
                assertRefused(() -> BringUp.requireCadence(rig, connection), "rig.yaml", "cannot hold 0.01 s");
            } else {
                assertThatCode(() -> BringUp.requireCadence(rig, connection)).doesNotThrowAnyException();
            }
        }
    }
}
