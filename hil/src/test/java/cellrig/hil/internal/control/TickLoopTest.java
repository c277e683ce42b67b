package cellrig.hil.internal.control;

import static org.assertj.core.api.Assertions.assertThat;

import cellrig.drivers.Cycler;
import cellrig.drivers.DeviceException;
import cellrig.drivers.sim.SimulatedCycler;
import cellrig.formats.InputFile;
import cellrig.hil.RunListener;
import cellrig.hil.loop.Controls;
import cellrig.hil.loop.Event;
import cellrig.hil.loop.LoopResult;
import cellrig.hil.loop.Outcome;
import cellrig.hil.loop.Sample;
import cellrig.hil.loop.Verdict;
import cellrig.hil.plan.Plan;
import cellrig.rigs.Channel;
import cellrig.rigs.Connection;
import cellrig.rigs.Rig;
import cellrig.rigs.Start;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

/** Runs the loop on simulated time against a cycler that misbehaves, and judges it from the bench's side. */
class TickLoopTest implements RunListener {
    private final List<Sample> samples = new ArrayList<>();
    private final List<Event> events = new ArrayList<>();
    private final Rig rig = Rig.read(Rig.LIBRARY.builtIn("sim").orElseThrow(), Optional.empty());
    private final Channel channel = rig.channels().get(0);
    private final Connection bench = rig.rehearse(channel, Start.USUAL);
    private final SimulatedCycler truth = (SimulatedCycler) bench.cycler(channel);
    private Optional<String> recorderFailure = Optional.empty();
    private long offSentMs = -1;

    /** Sees each call to the cycler by its name, before it is made. */
    private interface Meddler {
        void before(String call, long timeMs) throws Throwable;
    }

    @Override
    public void sample(Sample sample) {
        samples.add(sample);
    }

    @Override
    public void event(Event event) {
        events.add(event);
    }

    @Override
    public Optional<String> failure() {
        return recorderFailure;
    }

    private LoopResult run(Meddler meddler) {
        Cycler cycler = (Cycler) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Cycler.class}, (proxy, method, args) -> {
                    long timeMs = bench.clock().nanos() / 1_000_000;
                    offSentMs = offSentMs < 0 && method.getName().equals("switchOff") ? timeMs : offSentMs;
                    if (method.getExceptionTypes().length > 0) {
                        meddler.before(method.getName(), timeMs);
                    }
                    return method.invoke(truth, args);
                });
        InputFile profile = InputFile.of("p.yaml", "steps: [Discharge at 10 A for 5 s, Discharge at 20 A for 5 s]");
        Plan plan = Plan.of(
                profile,
                Optional.empty(),
                rig,
                new Plan.Options(Start.USUAL, Optional.empty(), OptionalDouble.empty(), Optional.empty(), false),
                note -> {});
        return new TickLoop(
                        new RunState(
                                plan.stages(channel).get(0).job(),
                                OptionalDouble.of(1),
                                ChannelBench.instrument(channel, truth)),
                        new ChannelBench(cycler, bench.clock(), new Controls(() -> false)),
                        this)
                .run();
    }

    @Test
    void aStalledTickIsCountedAndNeverShiftsTheProfile() {
        LoopResult result = run((call, timeMs) -> {
            if (call.equals("apply") && timeMs == 1000) {
                bench.clock().sleep(Duration.ofMillis(430));
            }
        });
        assertThat(result.missedTicks()).isEqualTo(3);
        assertThat(samples)
                .extracting(sample -> sample.row().timeS())
                .containsSequence(1.0, 1.4, 1.5)
                .endsWith(10.0);
        assertThat(samples.get(11).latenessS()).isEqualTo(0.03);
        assertThat(samples)
                .filteredOn(sample -> sample.setpointA() == -20)
                .first()
                .extracting(sample -> sample.row().timeS())
                .isEqualTo(5.1);
    }

    @Test
    void aShortSilenceIsRiddenThroughAndRecorded() {
        LoopResult result = run((call, timeMs) -> silentDuring(2000, 2500, timeMs));
        assertThat(result.verdict().outcome()).isEqualTo(Outcome.PASSED);
        assertThat(result.missedTicks()).isEqualTo(5);
        assertThat(events).extracting(Event::type).containsSubsequence("bus_error", "bus_recovered");
    }

    @Test
    void aLongSilenceIsAFaultAndOffIsSentUntilItIsConfirmed() {
        LoopResult result = run((call, timeMs) -> silentDuring(2000, 4500, timeMs));
        assertThat(result.verdict().outcome()).isEqualTo(Outcome.FAULT);
        assertThat(offSentMs).isEqualTo(2900);
        assertThat(result.outputOff()).contains(true);
        assertThat(events).extracting(Event::type).contains(Event.DANGER);
    }

    @Test
    void aCyclerThatNeverAnswersAgainIsLeftToItsWatchdogAndSaidSo() {
        LoopResult result = run((call, timeMs) -> silentDuring(2000, Long.MAX_VALUE, timeMs));
        assertThat(result.outputOff()).contains(false);
        assertThat(result.verdict().reason()).contains("could not be confirmed off");
        assertThat(truth.isOn()).isFalse();
    }

    @Test
    void anErrorInsideATickStillEndsWithTheOutputOff() {
        LoopResult result = run((call, timeMs) -> {
            if (call.equals("apply") && timeMs == 3000) {
                throw new OutOfMemoryError("made up");
            }
        });
        assertThat(result.verdict().outcome()).isEqualTo(Outcome.FAULT);
        assertThat(offSentMs).isEqualTo(3000);
        assertThat(truth.isOn()).isFalse();
    }

    @Test
    void aRecorderThatCannotWriteStopsTheRun() {
        LoopResult result =
                run((call, timeMs) -> recorderFailure = Optional.of("disk full").filter(why -> timeMs >= 1000));
        assertThat(result.verdict()).isEqualTo(new Verdict(Outcome.FAULT, "disk full"));
        assertThat(offSentMs).isEqualTo(1100);
    }

    @Test
    void anOutputThatGoesOffByItselfTripsAndIsNotSwitchedOnAgain() {
        LoopResult result = run((call, timeMs) -> {
            if (timeMs == 2000) {
                truth.setOutput(false);
            }
        });
        assertThat(result.verdict().outcome()).isEqualTo(Outcome.TRIPPED);
        assertThat(samples).hasSize(21);
    }

    private static void silentDuring(long fromMs, long toMs, long timeMs) throws DeviceException {
        if (timeMs >= fromMs && timeMs < toMs) {
            throw new DeviceException("no reply");
        }
    }
}
