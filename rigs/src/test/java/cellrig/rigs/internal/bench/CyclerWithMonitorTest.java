package cellrig.rigs.internal.bench;

import static cellrig.rigs.Fixtures.PROTECTION;
import static org.assertj.core.api.Assertions.assertThat;

import cellrig.drivers.CellMonitor;
import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerReading;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Setpoint;
import cellrig.drivers.time.SimulatedClock;
import cellrig.rigs.ScriptedCycler;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class CyclerWithMonitorTest {

    private static final CellMonitor.Reading PACK =
            new CellMonitor.Reading(List.of(3.9, 3.7, 4.1), List.of(24.0, 31.0), 0.6, null);

    private final SimulatedClock clock = new SimulatedClock();
    private CyclerReading own = CyclerReading.of(11.7, -2, true, null);
    private CellMonitor.Reading pack = PACK;
    private int polls;

    private final ScriptedCycler cycler = new ScriptedCycler(() -> own);
    private final CellMonitor monitor = new CellMonitor() {
        @Override
        public String identify() {
            return "BMS";
        }

        @Override
        public Reading read() throws DeviceException {
            polls++;
            clock.sleep(Duration.ofMillis(40));
            if (pack == null) {
                throw new DeviceException("no reply in time");
            }
            return pack;
        }
    };

    private Cycler merged() {
        return new CyclerWithMonitor(cycler, monitor, clock);
    }

    @Test
    void aReadingGainsTheExtremeCellsTheHottestSensorAndTheMonitorsSoc() throws DeviceException {
        assertThat(merged().read()).isEqualTo(new CyclerReading(11.7, -2, 31, 3.7, 4.1, 0.6, true, null, 24));
    }

    @Test
    void theCyclersOwnSensorsCountWhereTheyAreHotterOrAlone() throws DeviceException {
        own = new CyclerReading(11.7, -2, 35, 3.8, 4.0, Double.NaN, true, null);
        assertThat(merged().read().temperatureC()).isEqualTo(35);
        pack = new CellMonitor.Reading(List.of(), List.of(), Double.NaN, null);
        assertThat(merged().read()).isEqualTo(own);
    }

    @Test
    void aPackWithSensorsFarApartHasBothItsHottestAndItsColdest() throws DeviceException {
        pack = new CellMonitor.Reading(List.of(), List.of(-12.0, -35.0, 3.0), 0.5, null);
        assertThat(merged().read())
                .extracting(CyclerReading::temperatureC, CyclerReading::coldestC)
                .containsExactly(3.0, -35.0);
    }

    @Test
    void aMonitorsSensorThatGivesNoNumberIsAnAlarm() throws DeviceException {
        pack = new CellMonitor.Reading(List.of(3.9), List.of(24.0, Double.NaN, 25.0), 0.5, null);
        assertThat(merged().read())
                .extracting(CyclerReading::temperatureC, CyclerReading::coldestC, CyclerReading::alarm)
                .containsExactly(Double.NaN, Double.NaN, "its monitor has no reading of temperature sensor 2");
        pack = new CellMonitor.Reading(List.of(Double.NaN, 3.9), List.of(24.0), 0.5, null);
        assertThat(merged().read().alarm()).isEqualTo("its monitor has no reading of cell 1");
    }

    @Test
    void theCyclersAlarmComesBeforeTheMonitors() throws DeviceException {
        pack = new CellMonitor.Reading(List.of(), List.of(), 0.5, "cell overvoltage");
        Cycler merged = merged();
        assertThat(merged.read().alarm()).isEqualTo("its monitor reports cell overvoltage");
        own = CyclerReading.of(11.7, 0, false, "overcurrent");
        assertThat(merged.read().alarm()).isEqualTo("overcurrent");
    }

    @Test
    void theMonitorIsPolledOnceASecondAndCostsTheTickNoTime() throws DeviceException {
        Cycler merged = merged();
        long start = clock.nanos();
        for (int tick = 0; tick < 30; tick++) {
            clock.sleep(Duration.ofMillis(100));
            merged.read();
        }
        assertThat(polls).isEqualTo(4);
        assertThat(clock.nanos() - start).isEqualTo(3_000_000_000L);
    }

    @Test
    void fiveSecondsOfSilenceRaiseAnAlarmUntilItAnswersAgain() throws DeviceException {
        Cycler merged = merged();
        pack = null;
        clock.sleep(Duration.ofSeconds(5));
        assertThat(merged.read())
                .extracting(CyclerReading::maxCellV, CyclerReading::alarm)
                .containsExactly(4.1, null);
        clock.sleep(Duration.ofMillis(1));
        assertThat(merged.read())
                .isEqualTo(CyclerReading.of(11.7, -2, true, "its monitor does not answer: no reply in time"));
        pack = PACK;
        clock.sleep(Duration.ofSeconds(1));
        assertThat(merged.read().alarm()).isNull();
    }

    @Test
    void aMonitorThatNeverAnsweredIsAnAlarmAtOnce() throws DeviceException {
        pack = null;
        assertThat(merged().read().alarm()).contains("does not answer");
    }

    @Test
    void everythingElseIsTheCyclers() throws DeviceException {
        Cycler merged = merged();
        merged.arm(PROTECTION);
        merged.apply(new Setpoint(1, 12));
        merged.switchOff();
        merged.release();
        assertThat(cycler.commands).containsExactly(PROTECTION, new Setpoint(1, 12), "off", "release");
        assertThat(merged.identify()).isEqualTo("scripted; monitor: BMS");
        assertThat(merged.ratings()).isEqualTo(new Cycler.Ratings(60, 10));
        assertThat(merged.hasWatchdog()).isFalse();
        assertThat(merged.boundsVoltage()).isFalse();
    }
}
