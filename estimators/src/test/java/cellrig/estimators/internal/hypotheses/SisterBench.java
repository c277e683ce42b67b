package cellrig.estimators.internal.hypotheses;

import cellrig.estimators.Estimator;
import cellrig.estimators.Measurement;
import cellrig.estimators.Method;
import cellrig.estimators.Setup;
import cellrig.estimators.State;
import cellrig.estimators.model.Axis;
import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Circuit;
import cellrig.estimators.model.Coverage;
import cellrig.estimators.model.RcPair;
import cellrig.estimators.model.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The default estimator on a simulated 2 Ah cell that differs from its model, in the textbook's form. */
final class SisterBench {
    static final double CAPACITY_AH = 2;
    private static final double R0 = 0.025;
    private static final double[] PAIR_OHM = {0.01, 0.015};
    private static final double[] TAU_S = {8, 200};

    final Sister sister;
    final Estimator estimator;
    double soc;

    /** What the sensors make of the truth. */
    DoubleUnaryOperator voltmeter = volts -> volts;

    DoubleUnaryOperator ammeter = amperes -> amperes;
    Runnable afterEachSample = () -> {};

    private final double[] pairV = new double[2];
    private final SplittableRandom random;

    /** @param flat whether its curve is like that of LFP */
    record Sister(boolean flat, double capacity, double resistance, double periodS, long seed) {
        double ocvV(double soc) {
            return flat
                    ? 3.25 + 0.08 * soc - 0.7 * Math.exp(-soc / 0.04) + 0.22 * Math.exp((soc - 1) / 0.01)
                    : 3.4 + 0.5 * soc + 0.28 * soc * soc - 0.4 * Math.exp(-soc / 0.04);
        }

        CellModel model() {
            Axis knots = new Axis(
                    IntStream.rangeClosed(0, 400).mapToDouble(i -> i / 400.0).toArray());
            Circuit circuit = new Circuit(
                    Table.of(knots, new Axis(25), (soc, celsius) -> ocvV(soc)),
                    Table.ZERO,
                    0.25,
                    Table.constant(R0),
                    List.of(
                            RcPair.plain(TAU_S[0], Table.constant(PAIR_OHM[0])),
                            RcPair.plain(TAU_S[1], Table.constant(PAIR_OHM[1]))),
                    Table.constant(0.005),
                    0);
            return new CellModel(CAPACITY_AH, ocvV(0.55) * CAPACITY_AH, circuit, null, Coverage.UNSTATED);
        }
    }

    SisterBench(Sister sister, double soc, OptionalDouble told, Map<String, Double> settings) {
        this.sister = sister;
        this.soc = soc;
        random = new SplittableRandom(sister.seed());
        estimator = Method.usual().start(new Setup(sister.model(), told, settings, 1));
        step(0, 0);
    }

    SisterBench(Sister sister, double soc) {
        this(sister, soc, OptionalDouble.of(soc), Map.of());
    }

    double error() {
        return estimator.estimate(State.SOC) - soc;
    }

    void rest(double seconds) {
        flow(0, seconds);
    }

    void flow(double cRate, double seconds) {
        for (double left = seconds; left > 1e-6; left -= sister.periodS()) {
            step(sister.periodS(), cRate * CAPACITY_AH);
        }
    }

    /** Steps that last 30 to 120 s and mostly discharge. */
    void driveTo(double endSoc) {
        while (soc > endSoc) {
            double cRate = random.nextInt(4) == 0 ? 0 : random.nextDouble(-1.5, soc > 0.9 ? 0 : 0.5);
            for (double left = random.nextDouble(30, 120); left > 0 && soc > endSoc; left -= sister.periodS()) {
                step(sister.periodS(), cRate * CAPACITY_AH);
            }
        }
    }

    void flowTo(double cRate, double endSoc) {
        while (cRate * (endSoc - soc) > 0) {
            step(sister.periodS(), cRate * CAPACITY_AH);
        }
    }

    /** At 0.5C, then at a full cell's voltage until C/40. */
    void chargeFully() {
        double dtS = sister.periodS();
        for (double currentA = 1; currentA > CAPACITY_AH / 40; ) {
            double low = 0;
            double high = CAPACITY_AH / 2;
            for (int i = 0; i < 20; i++) {
                currentA = (low + high) / 2;
                if (voltageAfter(dtS, currentA) > sister.ocvV(1)) {
                    high = currentA;
                } else {
                    low = currentA;
                }
            }
            step(dtS, currentA);
        }
    }

    private void step(double dtS, double currentA) {
        double voltageV = voltageAfter(dtS, currentA);
        soc = socAfter(dtS, currentA);
        Arrays.setAll(pairV, j -> pairVAfter(j, dtS, currentA));
        estimator.update(new Measurement(
                dtS,
                ammeter.applyAsDouble(currentA),
                voltmeter.applyAsDouble(voltageV + 0.001 * random.nextGaussian()),
                25));
        afterEachSample.run();
    }

    private double voltageAfter(double dtS, double currentA) {
        return sister.ocvV(socAfter(dtS, currentA))
                + sister.resistance() * R0 * currentA
                + pairVAfter(0, dtS, currentA)
                + pairVAfter(1, dtS, currentA);
    }

    private double socAfter(double dtS, double currentA) {
        return soc + currentA * dtS / 3600 / (sister.capacity() * CAPACITY_AH);
    }

    private double pairVAfter(int pair, double dtS, double currentA) {
        double kept = Math.exp(-dtS / TAU_S[pair]);
        return kept * pairV[pair] + (1 - kept) * sister.resistance() * PAIR_OHM[pair] * currentA;
    }
}
