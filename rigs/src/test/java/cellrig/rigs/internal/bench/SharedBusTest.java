package cellrig.rigs.internal.bench;

import static cellrig.rigs.Fixtures.PROTECTION;
import static cellrig.rigs.Fixtures.smallRig;
import static org.assertj.core.api.Assertions.assertThat;

import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerReading;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Setpoint;
import cellrig.rigs.Connection;
import cellrig.rigs.Rig;
import cellrig.rigs.Start;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Neware channels on one emulated bus, on simulated time, where they run up to a second apart. */
class SharedBusTest {
    private static final long SECOND = 1_000_000_000;

    private final Map<String, Runnable> tasks = new LinkedHashMap<>();
    private Rig rig;
    private Connection bench;

    private static String channel(int number, String faults) {
        return "- {cycler: {driver: neware-bts4000, port: emulated-bus, channel: " + number
                + ", discharge_reads: negative, ranges: [{up_to: 6 A, counts_per_amp: 2688}]}, simulation: {time: simulated,"
                + " soc: 0.5, sensors: {voltage: {noise: 0 V}, current: {noise: 0 A}}, refresh: 0 s, faults: [" + faults
                + "]}}";
    }

    private void connect(String... channels) throws DeviceException {
        rig = smallRig("channels:\n" + String.join("\n", channels));
        bench = rig.connect(Start.USUAL);
        tasks.clear();
    }

    /** Has a channel discharge at changing currents from the tenth second until this one. A lost reading is null. */
    private List<CyclerReading> speak(int index, int untilS, int periodMs) {
        Cycler cycler = bench.cycler(rig.channels().get(index));
        List<CyclerReading> readings = new ArrayList<>();
        tasks.put("channel " + index, () -> {
            for (long nanos = 10 * SECOND; nanos < untilS * SECOND; nanos += periodMs * 1_000_000L) {
                bench.clock().sleepUntil(nanos);
                try {
                    if (readings.isEmpty()) {
                        cycler.arm(PROTECTION);
                    }
                    cycler.apply(new Setpoint(-1 - readings.size() % 3, 3));
                    readings.add(cycler.read());
                } catch (DeviceException silent) {
                    readings.add(null);
                }
            }
        });
        return readings;
    }

    /** When each channel's output was last on, in seconds, once all have spoken and the bus has lain silent. */
    private List<Long> lastOnS() {
        long[] lastNanos = new long[rig.channels().size()];
        IntStream.range(0, lastNanos.length)
                .forEach(i -> bench.truth()
                        .get(rig.channels().get(i))
                        .observe(truth -> lastNanos[i] = truth.on() ? truth.nanos() : lastNanos[i]));
        bench.clock().runTogether(tasks);
        bench.clock().sleepUntil(400 * SECOND);
        assertThat(bench.truth().values()).noneMatch(cycler -> cycler.isOn());
        return IntStream.range(0, lastNanos.length)
                .mapToObj(i -> Math.round(lastNanos[i] / 1e9))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 700})
    void eachChannelReadsWhatItWouldAlone(int periodMs) throws DeviceException {
        connect(channel(1, ""));
        List<CyclerReading> alone = speak(0, 30, periodMs);
        bench.clock().runTogether(tasks);
        connect(channel(1, ""), channel(2, ""));
        List<CyclerReading> first = speak(0, 30, periodMs);
        List<CyclerReading> second = speak(1, 30, periodMs);
        bench.clock().runTogether(tasks);
        assertThat(alone).doesNotContainNull().isEqualTo(first).isEqualTo(second);
    }

    @Test
    void theWatchdogIsFedWhileEitherSpeaksAndFiresThreeSecondsAfterTheLast() throws DeviceException {
        connect(channel(1, ""), channel(2, ""));
        speak(0, 20, 100);
        speak(1, 300, 100);
        assertThat(lastOnS()).containsExactly(303L, 303L);
    }

    @Test
    void aDeafChannelStaysOnWhileTheBusLivesAndAnUnpluggedOneDoesNot() throws DeviceException {
        connect(channel(1, "{fault: deaf, at: 20 s}"), channel(2, "{fault: unplugged, at: 20 s}"), channel(3, ""));
        List<CyclerReading> deaf = speak(0, 30, 100);
        speak(1, 30, 100);
        List<CyclerReading> healthy = speak(2, 50, 100);
        assertThat(lastOnS()).containsExactly(53L, 23L, 53L);
        assertThat(healthy).doesNotContainNull();
        assertThat(deaf.subList(100, 200)).containsOnlyNulls();
    }

    @Test
    void aLateFrameCostsANeighbourThatIsBehindNoMoreThanItsLateness() throws DeviceException {
        for (int tenths = 0; tenths < 20; tenths++) {
            connect(
                    channel(1, "{fault: late-frames, at: " + (20_000 + 100 * tenths) + " ms, for: 50 ms}"),
                    channel(2, ""));
            speak(0, 25, 100);
            List<CyclerReading> neighbour = speak(1, 25, 100);
            bench.clock().runTogether(tasks);
            assertThat(neighbour).filteredOn(reading -> reading == null).hasSizeLessThanOrEqualTo(3);
        }
    }
}
