package cellrig.rigs.internal.bench;

import static cellrig.rigs.Fixtures.LIMITS;
import static cellrig.rigs.Fixtures.PROTECTION;
import static cellrig.rigs.Fixtures.cell;
import static cellrig.rigs.Fixtures.smallRig;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerReading;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Setpoint;
import cellrig.drivers.sim.SimulatedCycler;
import cellrig.formats.InputFile;
import cellrig.rigs.Connection;
import cellrig.rigs.Rig;
import cellrig.rigs.Start;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The keys under {@code simulation}, from the rig file to the readings. */
class ImperfectBenchTest {
    private static final String EXACT_V = "noise: 0 V, offset: 0 V, resolution: 0 V";
    private static final String EXACT_A = "noise: 0 A, offset: 0 A, resolution: 0 A";
    private static final Setpoint DISCHARGE = new Setpoint(-2, 2.5);

    private Connection bench;
    private SimulatedCycler cycler;

    private void connect(String simulation) throws DeviceException {
        connect(
                smallRig(
                        "cycler: {driver: sim}",
                        "chamber: {driver: sim}",
                        "simulation: {soc: 0.5, " + simulation + "}"),
                Start.USUAL);
    }

    private void connect(Rig rig, Start start) throws DeviceException {
        bench = rig.connect(start);
        cycler = bench.truth().get(rig.channels().get(0));
        cycler.arm(PROTECTION);
    }

    private CyclerReading after(long millis) {
        bench.clock().sleep(Duration.ofMillis(millis));
        return cycler.read();
    }

    private List<CyclerReading> readings(int count, long everyMs) {
        return IntStream.range(0, count).mapToObj(i -> after(everyMs)).toList();
    }

    @Test
    void onAndEachSetpointComeAfterTheDelayAndOffComesAtOnce() throws DeviceException {
        connect("delay: 330 ms");
        cycler.apply(DISCHARGE);
        assertThat(after(329).outputOn()).isFalse();
        assertThat(after(1).outputOn()).isTrue();
        assertThat(after(20).currentA()).isCloseTo(-2, within(0.001));
        cycler.apply(new Setpoint(-1, 2.5));
        assertThat(after(330).currentA()).isCloseTo(-2, within(0.001));
        assertThat(after(20).currentA()).isCloseTo(-1, within(0.001));
        cycler.switchOff();
        assertThat(cycler.isOn()).isFalse();
        assertThat(cycler.trueCurrentA()).isZero();
    }

    @Test
    void offCancelsAnOnThatIsStillToCome() throws DeviceException {
        connect("delay: 300 ms");
        cycler.apply(DISCHARGE);
        after(100);
        cycler.switchOff();
        assertThat(readings(10, 100)).noneMatch(CyclerReading::outputOn);
    }

    @Test
    void aReadingIsHeldUntilItIsRenewed() throws DeviceException {
        connect("refresh: 500 ms");
        List<CyclerReading> readings = readings(300, 10);
        List<Integer> renewals = IntStream.range(1, readings.size())
                .filter(i -> !readings.get(i).equals(readings.get(i - 1)))
                .boxed()
                .toList();
        int first = renewals.get(0);
        assertThat(renewals).containsExactly(first, first + 50, first + 100, first + 150, first + 200, first + 250);
    }

    @Test
    void aHeldReadingShowsTheMomentOfItsRenewalHoweverLateItIsRead() throws DeviceException {
        List<Double> lastV = new ArrayList<>();
        for (int count : List.of(1, 20)) {
            connect("refresh: 900 ms, sensors: {voltage: {" + EXACT_V + "}}");
            cycler.apply(DISCHARGE);
            lastV.add(readings(count, 2000 / count).get(count - 1).voltageV());
        }
        assertThat(lastV.get(0)).isEqualTo(lastV.get(1));
    }

    @ParameterizedTest
    @CsvSource({"200, 0", "0, 200"})
    void eitherSensorMayTrailTheOther(int voltageMs, int currentMs) throws DeviceException {
        connect("sensors: {voltage: {delay: " + voltageMs + " ms}, current: {delay: " + currentMs + " ms}}");
        double restingV = after(1000).voltageV();
        cycler.apply(DISCHARGE);
        List<CyclerReading> readings = readings(5, 100);
        assertThat(readings)
                .filteredOn(reading -> reading.voltageV() > restingV - 0.005)
                .hasSize(voltageMs / 100);
        assertThat(readings).filteredOn(reading -> reading.currentA() > -1).hasSize(currentMs / 100);
    }

    @Test
    void aGainMultipliesTheTruthAndAnAmmeterKeepsItsOffsetWhileOff() throws DeviceException {
        connect("sensors: {current: {gain: 1.01, offset: 0.01C, noise: 0 A, resolution: 0 A}}");
        assertThat(after(100).currentA()).isEqualTo(0.02);
        cycler.apply(DISCHARGE);
        assertThat(after(100).currentA()).isCloseTo(-2.02 + 0.02, within(1e-12));
    }

    @Test
    void anAmmeterIsNoisyWhileOffUnlessItIsBroken() throws DeviceException {
        connect("faults: [{fault: stuck-current, at: 2.05 s, for: 1 s}, {fault: noisy-current, at: 3 s}]");
        assertThat(readings(20, 100).stream().map(CyclerReading::currentA).distinct())
                .hasSizeGreaterThan(3);
        assertThat(readings(20, 100)).allMatch(reading -> reading.currentA() == 0);
    }

    @ParameterizedTest
    @CsvSource({"'', 700", "delay: 100 ms, 100", "delay: 0 s, 0"})
    void theRigFilesDelayGoesBeforeAnEmulators(String stated, int expectedMs) throws DeviceException {
        connect(stated);
        cycler.slowByDefault(Duration.ofMillis(700), Duration.ZERO);
        cycler.apply(DISCHARGE);
        assertThat(readings(10, 100))
                .filteredOn(reading -> reading.currentA() > -1)
                .hasSize(expectedMs / 100);
    }

    @Test
    void aLostSensorGivesNoNumber() throws DeviceException {
        connect(
                "faults: [{fault: lost-temperature, at: 1 s, for: 1 s}, {fault: lost-temperature, device: chamber, at: 2 s}]");
        assertThat(after(1000).temperatureC()).isNaN();
        assertThat(bench.chamber().orElseThrow().read().temperatureC()).isEqualTo(25);
        assertThat(after(1000).temperatureC()).isCloseTo(25, within(0.2));
        assertThat(bench.chamber().orElseThrow().read().temperatureC()).isNaN();
    }

    @Test
    void aVoltageStepStays() throws DeviceException {
        connect("sensors: {voltage: {" + EXACT_V + "}}, faults: [{fault: voltage-step, at: 1 s}]");
        double trueV = after(900).voltageV();
        assertThat(readings(30, 100))
                .allSatisfy(reading -> assertThat(reading.voltageV()).isCloseTo(trueV + 0.15, within(1e-9)));
    }

    @Test
    void theCellMayStartWarmerThanTheAir() throws DeviceException {
        connect(
                smallRig("cycler: {driver: sim}", "chamber: {driver: sim}", "simulation: {cell_temperature: 20}"),
                new Start(OptionalDouble.empty(), OptionalDouble.of(5), 1, Double.POSITIVE_INFINITY));
        assertThat(bench.chamber().orElseThrow().read().temperatureC()).isEqualTo(5);
        assertThat(after(0).temperatureC()).isCloseTo(20, within(0.2));
        assertThat(after(4 * 3_600_000).temperatureC()).isCloseTo(5, within(0.2));
    }

    @Test
    void aCoinCellGetsATesterOfItsOwnSize() throws DeviceException {
        connect(
                Rig.read(
                        InputFile.of("rig.yaml", "cycler: {driver: sim}"),
                        Optional.of(cell("capacity: 2 mAh", "voltage: [3 V, 4.2 V]", "current: [-2C, 1C]"))),
                Start.USUAL);
        assertThat(cycler.ratings()).isEqualTo(new Cycler.Ratings(10, 0.01));
        cycler.apply(new Setpoint(-1e-4, 3));
        assertThat(readings(100, 1000)).allSatisfy(reading -> {
            assertThat(reading.currentA()).isCloseTo(-1e-4, within(1e-6));
            assertThat(reading.temperatureC()).isCloseTo(25, within(0.2));
        });
    }

    @Test
    void aRehearsalKeepsTheImperfections() {
        Rig rig = smallRig(
                "cycler: {driver: sim}", "simulation: {delay: 1 s, sensors: {current: {" + EXACT_A + ", gain: 0.5}}}");
        bench = rig.rehearse(rig.channels().get(0), Start.USUAL);
        cycler = bench.truth().get(rig.channels().get(0));
        cycler.arm(PROTECTION);
        cycler.apply(DISCHARGE);
        assertThat(readings(2, 900)).extracting(CyclerReading::currentA).containsExactly(0.0, -1.0);
    }

    @Test
    void aRealRigIsRehearsedOnTheInstrumentThatItDescribes() {
        Rig rig = smallRig(
                "cycler: {driver: ea-psb, port: a}", LIMITS, "instrument: {delay: 1 s, current: {resolution: 0.75 A}}");
        bench = rig.rehearse(rig.channels().get(0), Start.USUAL);
        cycler = bench.truth().get(rig.channels().get(0));
        cycler.arm(PROTECTION);
        cycler.apply(DISCHARGE);
        assertThat(readings(2, 900))
                .extracting(reading -> reading.currentA() + 0)
                .containsExactly(0.0, -2.25);
    }

    @Test
    void eachChannelHasItsOwnSerialNumber() throws DeviceException {
        assertThat(smallRig("channels: [{cycler: {driver: sim}}, {cycler: {driver: sim}}]")
                        .connect(Start.USUAL)
                        .truth()
                        .values())
                .extracting(SimulatedCycler::serialNumber)
                .containsExactly(0, 1);
    }
}
