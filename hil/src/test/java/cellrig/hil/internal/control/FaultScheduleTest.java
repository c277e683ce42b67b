package cellrig.hil.internal.control;

import static org.assertj.core.api.Assertions.assertThat;

import cellrig.drivers.DeviceException;
import cellrig.drivers.sim.Fault;
import cellrig.drivers.sim.SimulatedCycler.Truth;
import cellrig.formats.InputFile;
import cellrig.formats.RecordedRow;
import cellrig.hil.RunListener;
import cellrig.hil.internal.safety.Bus;
import cellrig.hil.loop.Controls;
import cellrig.hil.loop.Event;
import cellrig.hil.loop.Job;
import cellrig.hil.loop.LoopResult;
import cellrig.hil.loop.Outcome;
import cellrig.hil.loop.Sample;
import cellrig.hil.plan.Plan;
import cellrig.rigs.Cell;
import cellrig.rigs.Channel;
import cellrig.rigs.Connection;
import cellrig.rigs.Limits;
import cellrig.rigs.Rig;
import cellrig.rigs.Start;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs the real drivers against faulty emulators on simulated time, and judges each run from the bench's side. */
class FaultScheduleTest implements RunListener {
    private static final Optional<Cell> CELL = Cell.LIBRARY.builtIn("nmc-70ah").map(Cell::read);
    private static final InputFile PROFILE = InputFile.of("p.yaml", """
            steps:
              - repeat: 5
                steps: [Discharge at 2C for 4 s, Charge at 0.9C for 3 s, Rest for 1 s]
            """);
    /** As docs/safety.md states: a second of bus errors, then the watchdog, then a tick. */
    private static final double LONGEST_UNWATCHED_S = 4.3;

    private final List<Sample> samples = new ArrayList<>();
    private final List<Event> events = new ArrayList<>();
    private final List<Truth> truths = new ArrayList<>();
    private final IdentityHashMap<Sample, Long> takenNanos = new IdentityHashMap<>();
    private Connection bench;
    private Channel channel;

    @Override
    public void sample(Sample sample) {
        samples.add(sample);
        takenNanos.put(sample, bench.clock().nanos());
    }

    @Override
    public void event(Event event) {
        events.add(event);
    }

    private LoopResult run(String cycler, double soc, String faults, InputFile profile) throws DeviceException {
        samples.clear();
        events.clear();
        truths.clear();
        takenNanos.clear();
        Rig rig = Rig.read(
                InputFile.of(
                        "rig.yaml",
                        String.format(
                                Locale.ROOT,
                                """
                cycler: %s
                chamber: %s
                limits: {voltage: [3.0 V, 4.21 V], temperature: [0, 27]}
                simulation: {time: simulated, soc: %s, faults: [%s]}
                """,
                                cycler,
                                cycler.contains("sim}") ? "{driver: sim}" : "{driver: watlow-f4, port: emulated}",
                                soc,
                                faults)),
                CELL);
        channel = rig.channels().get(0);
        bench = rig.connect(Start.USUAL);
        bench.truth().get(channel).observe(truths::add);
        Job job = Plan.of(
                        profile,
                        Optional.empty(),
                        rig,
                        new Plan.Options(
                                Start.USUAL, Optional.of(List.of()), OptionalDouble.empty(), Optional.empty(), true),
                        note -> {})
                .stages(channel)
                .get(0)
                .job();
        ChamberControl chamber = ChamberControl.open(bench.chamber().orElseThrow(), rig.channels(), bench.clock(), 25);
        return new TickLoop(
                        new RunState(
                                job, OptionalDouble.empty(), ChannelBench.instrument(channel, bench.cycler(channel))),
                        new ChannelBench(
                                bench.cycler(channel),
                                Optional.of(chamber),
                                new Bus(),
                                bench.clock(),
                                new Controls(() -> false),
                                0,
                                1),
                        this)
                .run();
    }

    private LoopResult runPsb(String faults) throws DeviceException {
        return run("{driver: ea-psb, port: emulated}", 0.6, faults, PROFILE);
    }

    @Test
    void aThousandRandomSchedulesEndSafely() throws DeviceException {
        Random random = new Random(2026);
        Map<Outcome, Integer> outcomes = new EnumMap<>(Outcome.class);
        for (int schedule = 0; schedule < 1000; schedule++) {
            String cycler = List.of(
                            "{driver: ea-psb, port: emulated}", "{driver: ea-psb, host: emulated}", "{driver: sim}")
                    .get(schedule % 3);
            AtomicInteger ammeterFaults = new AtomicInteger();
            String faults = Stream.generate(() -> randomFault(random, !cycler.contains("sim}")))
                    // A noisy sensor that then sticks near the truth cannot be told from a sound one.
                    .filter(fault -> !fault.contains("-current") || ammeterFaults.incrementAndGet() == 1)
                    .limit(1 + random.nextInt(4))
                    .collect(Collectors.joining(", "));
            LoopResult result = run(cycler, List.of(0.03, 0.6, 0.999).get(random.nextInt(3)), faults, PROFILE);
            String what = schedule + ": " + cycler + " " + faults + " -> " + result.verdict();
            outcomes.merge(result.verdict().outcome(), 1, Integer::sum);

            assertThat(result.verdict().reason()).as(what).doesNotContain("internal error");
            assertThat(bench.truth().get(channel).isOn()).as(what).isFalse();
            assertThat(secondsOnBeyondALimit()).as(what).isLessThan(LONGEST_UNWATCHED_S);
            assertNothingWrongPassesForValid(faults, what);
        }
        assertThat(outcomes.keySet()).containsExactlyInAnyOrder(Outcome.PASSED, Outcome.TRIPPED, Outcome.FAULT);
        assertThat(outcomes.values()).allMatch(count -> count > 50);
    }

    /** Faults of sensors last, as a broken wire does; those of the bus may pass. A stuck thermometer hides heat, so it is tested alone. */
    private static String randomFault(Random random, boolean wired) {
        List<Fault> possible = Arrays.stream(Fault.values())
                .filter(fault -> (wired || !fault.needsWire())
                        && fault != Fault.STUCK_TEMPERATURE
                        && (!wired || fault != Fault.OVERHEATING))
                .toList();
        Fault fault = possible.get(random.nextInt(possible.size()));
        String device =
                fault == Fault.DEAD_CHAMBER || (fault.suitsChamber() && random.nextInt(4) == 0) ? "chamber" : "cycler";
        String length = fault.needsWire() && random.nextInt(5) > 0
                ? ", for: " + (50 + random.nextInt(random.nextBoolean() ? 700 : 6000)) + " ms"
                : "";
        return "{fault: " + name(fault) + ", device: " + device + ", at: " + (300 + random.nextInt(25_000)) + " ms"
                + length + "}";
    }

    private static String name(Fault fault) {
        return fault.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private double secondsOnBeyondALimit() {
        Limits limits = channel.limits();
        double seconds = 0;
        for (int i = 1; i < truths.size(); i++) {
            Truth truth = truths.get(i);
            boolean inside = limits.voltageV().contains(truth.voltageV())
                    && limits.currentA().contains(truth.currentA())
                    && limits.temperatureC().contains(truth.temperatureC());
            seconds +=
                    truth.on() && !inside ? (truth.nanos() - truths.get(i - 1).nanos()) / 1e9 : 0;
        }
        return seconds;
    }

    /** Every sample must match what the bench really had at about its time, unless a sensor failed and an event marks it. */
    private void assertNothingWrongPassesForValid(String faults, String what) {
        double suspectFromS = events.stream()
                .filter(event -> event.type().equals(Event.SUSPECT) && faults.matches(".*(stuck|noisy|polarity).*"))
                .mapToDouble(Event::timeS)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        int from = 0;
        for (Sample sample : samples) {
            long nanos = takenNanos.get(sample);
            while (from + 1 < truths.size() && truths.get(from + 1).nanos() < nanos - 250_000_000) {
                from++;
            }
            List<Truth> about = truths.subList(from, truths.size()).stream()
                    .takeWhile(truth -> truth.nanos() <= nanos)
                    .toList();
            RecordedRow row = sample.row();
            if (row.timeS() < suspectFromS && row.timeS() > 0) {
                assertThat(about)
                        .as("%s, at %s", what, row)
                        .anyMatch(truth -> Math.abs(truth.voltageV() - row.voltageV()) < 0.002);
                assertThat(about)
                        .as("%s, at %s", what, row)
                        .anyMatch(truth -> Math.abs(truth.currentA() - row.currentA()) < 0.1);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(
            value = Fault.class,
            names = {".*FRAMES", "UNPLUGGED"},
            mode = EnumSource.Mode.MATCH_ANY)
    void aShortWireFaultIsRiddenThroughAndALongOneStopsTheRun(Fault fault) throws DeviceException {
        LoopResult brief = runPsb("{fault: " + name(fault) + ", at: 10 s, for: 300 ms}");
        assertThat(brief.verdict().outcome()).isEqualTo(Outcome.PASSED);
        assertThat(brief.missedTicks()).isPositive();
        assertThat(events).extracting(Event::type).contains("bus_error");

        assertThat(runPsb("{fault: " + name(fault) + ", at: 10 s}").verdict().outcome())
                .isEqualTo(Outcome.FAULT);
        assertThat(lastOnS()).isLessThan(10 + LONGEST_UNWATCHED_S);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ea-psb, port: emulated | restart                    | left remote control | 0.1
            ea-psb, port: emulated | reversed-polarity          | polarity            | 0.2
            ea-psb, port: emulated | stuck-voltage              | voltage reading is frozen | 5.5
            sim                    | stuck-current              | current             | 5.5
            ea-psb, port: emulated | noisy-current              | current             | 6
            ea-psb, port: emulated | noisy-voltage              | voltage             | 4
            ea-psb, port: emulated | unplugged, device: chamber | chamber does not answer | 15.2
            sim                    | stuck-temperature          | temperature reading is frozen | 3.2
            sim                    | overheating                | temperature         | 10
            """)
    void eachFaultIsNamedAndStopsTheCurrentInTime(String driver, String fault, String reason, double withinS)
            throws DeviceException {
        assertThat(run("{driver: " + driver + "}", 0.6, "{at: 10 s, fault: " + fault + "}", PROFILE)
                        .verdict()
                        .reason())
                .contains(reason);
        assertThat(lastOnS()).isBetween(9.8, 10 + withinS);
    }

    private double lastOnS() {
        return truths.stream()
                .filter(Truth::on)
                .mapToDouble(truth -> truth.nanos() / 1e9)
                .max()
                .orElse(0);
    }
}
