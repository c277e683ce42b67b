package cellrig.benchmarks;

import static java.util.Objects.requireNonNull;

import cellrig.estimators.Estimator;
import cellrig.estimators.Measurement;
import cellrig.estimators.Method;
import cellrig.estimators.State;
import cellrig.estimators.model.Circuit;
import cellrig.rigs.Cell;
import java.util.Collection;
import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** One step of each estimator under JMH, and of Hipparchus's EKF on the same circuit. */
@org.openjdk.jmh.annotations.State(Scope.Thread)
public class Steps {
    private static final String BASELINE = "hipparchus";
    private static final int SAMPLES = 1 << 12;
    private static final double SOC = 0.6;

    @Param("ekf")
    public String name = "";

    private final Cell cell = Cell.read(Cell.LIBRARY.builtIn("nmc-70ah").orElseThrow());
    private final Measurement[] samples = new Measurement[SAMPLES];
    private Estimator estimator = new HipparchusEkf(cell.model(), SOC);
    private State state = State.SOC;
    private int next;

    static void report() throws RunnerException {
        Collection<RunResult> results = new Runner(new OptionsBuilder()
                        .include(Steps.class.getName())
                        .param(
                                "name",
                                Stream.concat(
                                                Stream.of(BASELINE),
                                                Method.builtIn().stream().map(Method::name))
                                        .toArray(String[]::new))
                        .mode(Mode.AverageTime)
                        .timeUnit(TimeUnit.NANOSECONDS)
                        .warmupIterations(5)
                        .warmupTime(TimeValue.milliseconds(800))
                        .measurementIterations(3)
                        .measurementTime(TimeValue.milliseconds(300))
                        .forks(1)
                        .addProfiler(GCProfiler.class)
                        .verbosity(VerboseMode.SILENT)
                        .shouldFailOnError(true)
                        .build())
                .run();
        for (RunResult result : results) {
            Benchmarks.print(
                    "step of %s: %.0f ns, %.2f bytes",
                    result.getParams().getParam("name"),
                    result.getPrimaryResult().getScore(),
                    requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
                            .getScore());
        }
    }

    /** A swinging current with no net charge, so that the samples can go round for ever. */
    @org.openjdk.jmh.annotations.Setup
    public void start() {
        Circuit circuit = requireNonNull(cell.model().circuit());
        for (int i = 0; i < SAMPLES; i++) {
            double currentA = 35 * Math.sin(2 * Math.PI * 16 * i / SAMPLES);
            samples[i] = new Measurement(
                    0.1,
                    currentA,
                    circuit.ocvV().at(SOC, 25) + circuit.ohmicOhm().at(SOC, 25) * currentA,
                    25);
        }
        if (!name.equals(BASELINE)) {
            estimator = cell.start(Method.named(name).orElseThrow(), OptionalDouble.of(SOC), 1);
        }
        state = estimator.states().get(0);
    }

    @Benchmark
    public double step() {
        estimator.update(samples[next++ & (SAMPLES - 1)]);
        return estimator.estimate(state);
    }
}
