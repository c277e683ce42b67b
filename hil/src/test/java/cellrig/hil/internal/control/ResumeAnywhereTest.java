package cellrig.hil.internal.control;

import static org.assertj.core.api.Assertions.assertThat;

import cellrig.drivers.DeviceException;
import cellrig.formats.InputFile;
import cellrig.hil.RunListener;
import cellrig.hil.loop.Controls;
import cellrig.hil.loop.Event;
import cellrig.hil.loop.Job;
import cellrig.hil.loop.Sample;
import cellrig.hil.loop.Verdict;
import cellrig.hil.plan.Plan;
import cellrig.rigs.Channel;
import cellrig.rigs.Connection;
import cellrig.rigs.Rig;
import cellrig.rigs.Start;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Stopping at any sample and going on from the recording gives the same steps as never stopping. */
class ResumeAnywhereTest {
    private static final InputFile PROFILE = InputFile.of("p.yaml", """
        steps:
          - Discharge at 2C for 2 s
          - Rest for 1 s
          - repeat: 2
            steps: [Charge at 1C until 0.02 Ah, {play: dst, for: 1 s}]
          - Charge at 1C until 4.11 V
          - Hold at 4.11 V until 0.8C
          - Discharge at 1C until 0.03 Ah
        """);

    private record Recording(List<Sample> samples, List<Event> events, Verdict verdict) {
        List<String> steps() {
            return events.stream()
                    .filter(event -> event.type().startsWith(Event.STEP))
                    .map(Event::text)
                    .toList();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                ", delay: 300 ms, refresh: 500 ms, sensors: {voltage: {offset: 8 mV, noise: 1 mV, delay: 100 ms}}"
            })
    void everyStopGivesTheSameSteps(String flaws) throws DeviceException {
        Rig rig = Rig.read(
                InputFile.of("rig.yaml", "cell: nmc-70ah\ncycler: {driver: sim}\nsimulation: {soc: 0.9" + flaws + "}"),
                Optional.empty());
        Recording whole;
        try (Connection bench = rig.connect(Start.USUAL)) {
            whole = run(rig, bench, List.of(), Integer.MAX_VALUE, -1);
        }
        assertThat(whole.steps()).hasSize(18);
        assertThat(whole.samples()).hasSizeBetween(100, 2000);
        for (int stop = 1; stop < whole.samples().size(); stop++) {
            try (Connection bench = rig.connect(Start.USUAL)) {
                Recording first = run(rig, bench, List.of(), stop, -1);
                bench.clock().sleep(Duration.ofSeconds(5));
                Recording rest = run(rig, bench, first.samples(), Integer.MAX_VALUE, -1);
                assertThat(rest.verdict()).as("stopped at %d", stop).isEqualTo(whole.verdict());
                assertThat(Stream.concat(first.steps().stream(), rest.steps().stream()))
                        .as("stopped at %d", stop)
                        .containsExactlyElementsOf(whole.steps());
            }
        }
    }

    @Test
    void aStepThatWasSkippedStaysSkipped() throws DeviceException {
        Rig rig = Rig.read(
                InputFile.of("rig.yaml", "cell: nmc-70ah\ncycler: {driver: sim}\nsimulation: {soc: 0.9}"),
                Optional.empty());
        try (Connection bench = rig.connect(Start.USUAL)) {
            Recording first = run(rig, bench, List.of(), 10, 5);
            assertThat(first.steps())
                    .containsExactly("Discharge at 2C for 2 s", "ended by the operator", "Rest for 1 s");
            Recording rest = run(rig, bench, first.samples(), Integer.MAX_VALUE, -1);
            assertThat(rest.steps()).startsWith("ended by time", "Charge at 1C until 0.02 Ah");
            // The skip came at 0.5 s, so the rest ends at 1.5 s of the profile, after a gap of 5 s.
            assertThat(rest.events().stream()
                            .filter(event -> event.type().equals(Event.STEP_END))
                            .findFirst()
                            .orElseThrow()
                            .timeS())
                    .isEqualTo(6.5);
        }
    }

    private static Recording run(Rig rig, Connection bench, List<Sample> before, int stopAfter, int skipAfter) {
        Channel channel = rig.channels().get(0);
        Job job = Plan.of(
                        PROFILE,
                        Optional.empty(),
                        rig,
                        new Plan.Options(
                                Start.USUAL, Optional.of(List.of()), OptionalDouble.empty(), Optional.empty(), false),
                        note -> {})
                .stages(channel)
                .get(0)
                .job();
        RunState state =
                new RunState(job, OptionalDouble.of(0.9), ChannelBench.instrument(channel, bench.cycler(channel)));
        for (int i = 0; i < before.size(); i++) {
            state.restore(before.get(i), i + 1 < before.size() ? before.get(i + 1) : null);
        }
        if (!before.isEmpty()) {
            state.leaveGap(5000, 0);
        }
        List<Sample> samples = new ArrayList<>();
        List<Event> events = new ArrayList<>();
        Controls controls = new Controls(() -> samples.size() >= stopAfter);
        Verdict verdict = new TickLoop(
                        state, new ChannelBench(bench.cycler(channel), bench.clock(), controls), new RunListener() {
                            @Override
                            public void sample(Sample sample) {
                                samples.add(sample);
                                if (samples.size() == skipAfter) {
                                    controls.ask(Controls.Action.SKIP, "");
                                }
                            }

                            @Override
                            public void event(Event event) {
                                events.add(event);
                            }
                        })
                .run()
                .verdict();
        return new Recording(samples, events, verdict);
    }
}
