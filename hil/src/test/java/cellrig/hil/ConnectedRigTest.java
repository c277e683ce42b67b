package cellrig.hil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import cellrig.drivers.map.MapDrivers;
import cellrig.drivers.sim.SimulatedCycler;
import cellrig.formats.BadInputException;
import cellrig.formats.InputFile;
import cellrig.hil.cli.Cli;
import cellrig.hil.folder.Recorder;
import cellrig.hil.folder.RunFolder;
import cellrig.hil.folder.RunSettings;
import cellrig.hil.folder.Summary;
import cellrig.hil.loop.Event;
import cellrig.hil.loop.Outcome;
import cellrig.hil.loop.Sample;
import cellrig.hil.loop.Verdict;
import cellrig.hil.plan.Execution;
import cellrig.hil.plan.Plan;
import cellrig.hil.plan.Spectator;
import cellrig.rigs.Channel;
import cellrig.rigs.Connection;
import cellrig.rigs.Rig;
import cellrig.rigs.Start;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConnectedRigTest {
    private static final String PLAIN = "cell: nmc-70ah\ncycler: {driver: sim}\n";

    @TempDir
    Path folder;

    private String write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    private String tenthOut() throws IOException {
        return write("p.yaml", "steps: [Discharge at 1C for 6 minutes]");
    }

    private static Rig read(String text) {
        return Rig.read(InputFile.of("rig.yaml", text), Optional.empty());
    }

    private Execution execution(ConnectedRig rig) throws IOException {
        return new Execution(rig.plan(tenthOut()), new RunFolder(folder.resolve("out")), () -> false);
    }

    private String rigWithNoWatchdog(String more) throws IOException {
        String map =
                MapDrivers.library().builtIn("example-tester").orElseThrow().text();
        assertThat(map).contains("watchdog");
        write("map.yaml", map.replaceAll("(?m)^.*(watchdog|heartbeat).*\\n", ""));
        return write(
                "rig.yaml",
                "cell: nmc-70ah\nsimulation: {time: simulated}\ncycler: {driver: modbus, map: map.yaml, port: emulated"
                        + more + "}");
    }

    @Test
    @SuppressWarnings("deprecation")
    void everyWayInRefusesACyclerWithNoWatchdogAsTheCommandDoes() throws Exception {
        String file = rigWithNoWatchdog("");
        Cli command = Cli.run("run", "dst", "--rig", file, "--out", folder.resolve("a"));
        assertThat(command.code()).isEqualTo(2);
        assertThat(command.err()).contains("has no watchdog");
        Consumer<Throwable> sameRefusal = thrown -> {
            assertThat(thrown).isInstanceOf(BadInputException.class);
            assertThat(command.err()).contains(thrown.getMessage());
        };

        assertThatThrownBy(() -> ConnectedRig.open(file)).satisfies(sameRefusal);
        assertThatThrownBy(() -> SimulatedRun.of("dst").rig(file).run(folder.resolve("b")))
                .satisfies(sameRefusal);

        Rig rig = Rig.read(InputFile.of(Path.of(file)), Optional.empty());
        Execution released = releasedExecution(rig);
        try (Connection devices = rig.connect(Start.USUAL)) {
            assertThatThrownBy(() -> released.run(devices, false, List.of(), warning -> {}))
                    .satisfies(sameRefusal);
            assertThat(devices.truth().get(rig.channels().get(0)).trueSoc()).isEqualTo(1);
        }
    }

    @Test
    void aMissingWatchdogCanBeAccepted() throws Exception {
        try (ConnectedRig rig = ConnectedRig.open(rigWithNoWatchdog(", accept_no_watchdog: true"))) {
            assertThat(rig.run(rig.plan(tenthOut()), folder.resolve("out")).outcome())
                    .isEqualTo(Outcome.PASSED);
        }
    }

    @Test
    void aBusThatIsTooSlowIsRefused() {
        Rig slow = read(
                "cell: nmc-70ah\nsimulation: {time: simulated}\ncycler: {driver: ea-psb, port: emulated, gap: 80 ms}");
        assertThatThrownBy(() -> ConnectedRig.open(slow, Start.USUAL))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("cannot hold");
    }

    @Test
    void aSecondRunStartsWhereTheFirstLeftTheCell() throws Exception {
        try (ConnectedRig rig = ConnectedRig.open("sim")) {
            Plan fromFull = rig.plan(tenthOut());
            rig.run(fromFull, folder.resolve("first"));
            assertThatThrownBy(() -> rig.run(fromFull, folder.resolve("stale")))
                    .hasMessageContaining("another state of charge");
            rig.run(rig.plan(tenthOut()), folder.resolve("second"));
            assertThat(rig.identify(rig.rig().channels().get(0))).isEqualTo("simulated cycler");
        }
        assertThat(new RunFolder(folder.resolve("second"))
                        .summary()
                        .orElseThrow()
                        .finalSoc())
                .isCloseTo(0.8, within(0.001));
        assertThat(folder.resolve("stale")).doesNotExist();
    }

    @Test
    void closingDuringARunSwitchesOffBeforeThePortsClose() throws Exception {
        Rig file = read(PLAIN);
        Connection devices = file.connect(Start.USUAL);
        SimulatedCycler truth = devices.truth().get(file.channels().get(0));
        List<Boolean> onAtClose = new ArrayList<>();
        ConnectedRig rig = ConnectedRig.over(
                file,
                Start.USUAL,
                new Connection(
                        devices.cyclers(),
                        devices.chamber(),
                        devices.clock(),
                        devices.truth(),
                        () -> onAtClose.add(truth.isOn())));
        Execution execution = execution(rig);
        List<Throwable> refusals = new ArrayList<>();
        Verdict verdict = rig.run(
                execution,
                channel -> new RunListener() {
                    @Override
                    public void sample(Sample sample) {
                        if (sample.row().timeS() == 5) {
                            refusals.add(catchThrowable(() -> rig.identify(channel)));
                            rig.close();
                        }
                    }
                },
                warning -> {});
        rig.close();
        assertThat(verdict.outcome()).isEqualTo(Outcome.INTERRUPTED);
        assertThat(onAtClose).containsExactly(false);
        assertThat(refusals.get(0)).hasMessageContaining("busy");
        assertThatThrownBy(() -> rig.run(execution.plan(), folder.resolve("late")))
                .hasMessageContaining("closed");
    }

    @Test
    void aListenerThatThrowsEndsTheRunWithTheOutputOff() throws Exception {
        try (ConnectedRig rig = ConnectedRig.open("sim")) {
            Execution execution = execution(rig);
            Verdict verdict = rig.run(
                    execution,
                    channel -> new RunListener() {
                        @Override
                        public void sample(Sample sample) {
                            throw new IllegalStateException("made up");
                        }

                        @Override
                        public void event(Event event) {
                            if (event.type().equals(Event.OUTPUT_OFF)) {
                                throw new IllegalStateException("made up again");
                            }
                        }
                    },
                    warning -> {});
            assertThat(verdict.outcome()).isEqualTo(Outcome.FAULT);
            assertThat(verdict.reason()).endsWith("made up");
            assertThat(execution.root().summary().orElseThrow().outputOff()).isTrue();
        }
    }

    @Test
    void aListenerHearsEverySampleAndItsEstimates() throws Exception {
        List<Double> referenceSoc = new ArrayList<>();
        List<String> order = new ArrayList<>();
        try (ConnectedRig rig = ConnectedRig.open("sim")) {
            rig.run(
                    execution(rig),
                    channel -> new RunListener() {
                        @Override
                        public void began(int stage, RunSettings settings, Recorder recorder) {
                            order.add("began " + recorder.tracks().get(0).valueLabel());
                        }

                        @Override
                        public void estimates(Sample sample, double[] estimates) {
                            referenceSoc.add(estimates[0]);
                        }

                        @Override
                        public void recorded(RunFolder own, Summary summary) {
                            order.add("recorded " + summary.ticks());
                        }

                        @Override
                        public void ended(Verdict verdict) {
                            order.add("ended " + verdict.outcome());
                        }
                    },
                    warning -> {});
        }
        assertThat(order).containsExactly("began Reference SOC / 1", "recorded 3601", "ended PASSED");
        assertThat(referenceSoc).hasSize(3601);
        assertThat(referenceSoc.get(1800)).isCloseTo(0.95, within(1e-4));
    }

    @Test
    @SuppressWarnings("deprecation")
    void aProgramWrittenAgainstTheFirstReleaseStillRuns() throws Exception {
        Rig rig = read(PLAIN);
        Execution execution = releasedExecution(rig);
        AtomicInteger samples = new AtomicInteger();
        AtomicInteger estimates = new AtomicInteger();
        Spectator spectator = new Spectator() {
            @Override
            public void began(Channel channel, int stage, RunSettings settings, Recorder recorder) {
                recorder.watch((sample, values) -> estimates.incrementAndGet());
            }

            @Override
            public void sample(Channel channel, Sample sample) {
                samples.incrementAndGet();
            }
        };
        try (Connection devices = rig.connect(Start.USUAL);
                Closeable lock = execution.root().lock()) {
            assertThat(execution
                            .run(devices, false, List.of(spectator), warning -> {})
                            .outcome())
                    .isEqualTo(Outcome.PASSED);
        }
        assertThat(List.of(samples.get(), estimates.get())).containsOnly(3601);
    }

    private Execution releasedExecution(Rig rig) throws IOException {
        Execution execution = new Execution(
                Plan.of(
                        InputFile.of(Path.of(tenthOut())),
                        Optional.empty(),
                        rig,
                        new Plan.Options(
                                Start.USUAL, Optional.empty(), OptionalDouble.empty(), Optional.empty(), false),
                        note -> {}),
                new RunFolder(folder.resolve("released")),
                () -> false);
        execution.createFolder();
        return execution;
    }

    @Test
    void anInterruptStopsARunWithAWholeFolder() throws Exception {
        Path out = folder.resolve("out");
        AtomicReference<Verdict> verdict = new AtomicReference<>();
        AtomicBoolean stillInterrupted = new AtomicBoolean();
        try (ConnectedRig rig = ConnectedRig.open(read(PLAIN), Start.USUAL)) {
            Plan plan = rig.plan(write("p.yaml", "steps: [Rest for 30 days]"));
            FutureTask<Void> run = new FutureTask<>(() -> {
                verdict.set(rig.run(plan, out));
                stillInterrupted.set(Thread.currentThread().isInterrupted());
                return null;
            });
            Thread caller = new Thread(run);
            caller.start();
            while (!Files.exists(out.resolve("samples.bdf.csv")) && caller.isAlive()) {
                Thread.sleep(10);
            }
            caller.interrupt();
            run.get();
        }

        assertThat(verdict.get().outcome()).isEqualTo(Outcome.INTERRUPTED);
        assertThat(stillInterrupted).isTrue();
        assertThat(out.resolve("summary.json")).exists();
    }
}
