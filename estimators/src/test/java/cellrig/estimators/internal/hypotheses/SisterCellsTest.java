package cellrig.estimators.internal.hypotheses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import cellrig.estimators.State;
import cellrig.estimators.internal.hypotheses.SisterBench.Sister;
import cellrig.estimators.model.EnergyCurve;
import cellrig.estimators.score.Scorer;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.DoubleRange;

/** What the default must keep to at any logging rate, on cells of 70 to 105 % of the capacity and 0.8 to 2 times the resistance. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class SisterCellsTest {
    private static final Map<String, Double> SURE = Map.of("initial_doubt", 1e-9, "initial_sigma", 1e-3);

    @Provide
    Arbitrary<Sister> sisters() {
        return Combinators.combine(
                        Arbitraries.of(false, true),
                        Arbitraries.doubles().between(0.7, 1.05),
                        Arbitraries.doubles().between(0.8, 2),
                        Arbitraries.of(0.1, 0.5, 1.0, 2.0, 5.0, 10.0, 20.0, 30.0),
                        Arbitraries.longs().between(0, 1000))
                .as(Sister::new);
    }

    @Provide
    Arbitrary<Sister> steepSisters() {
        return sisters().filter(sister -> !sister.flat());
    }

    @Property(tries = 40, seed = "1")
    void aFullChargeOutweighsWhatItBelieved(
            @ForAll("sisters") Sister sister, @ForAll @DoubleRange(min = 0.1, max = 0.9) double told) {
        SisterBench bench = new SisterBench(sister, 0.7, OptionalDouble.of(told), SURE);
        bench.chargeFully();
        bench.rest(60);

        assertThat(bench.error()).isCloseTo(0, within(0.012));
        assertThat(bench.estimator.estimate(State.SOE)).isGreaterThan(0.98);
    }

    @Property(tries = 40, seed = "2")
    void aLongRestOnASteepCurveOutweighsWhatItBelieved(
            @ForAll("steepSisters") Sister sister, @ForAll @DoubleRange(min = 0.03, max = 0.4) double unseen) {
        SisterBench bench = new SisterBench(sister, 1);
        bench.driveTo(0.7);
        bench.soc -= unseen;
        bench.rest(7200);

        assertThat(bench.error()).isCloseTo(0, within(0.025));
    }

    @Property(tries = 24, seed = "3")
    void cyclingKeepsChargeAndEnergyInRangeAndTogetherAndTeachesTheCapacity(@ForAll("sisters") Sister sister) {
        SisterBench bench = new SisterBench(sister, 1);
        EnergyCurve curve = new EnergyCurve(sister.model());
        DoubleSummaryStatistics shares = new DoubleSummaryStatistics();
        DoubleSummaryStatistics apart = new DoubleSummaryStatistics();
        bench.afterEachSample = () -> {
            double soc = bench.estimator.estimate(State.SOC);
            double soe = bench.estimator.estimate(State.SOE);
            shares.accept(soc);
            shares.accept(soe);
            apart.accept(Math.abs(soe - curve.soe(soc)));
        };
        for (int cycle = 0; cycle < (sister.periodS() < 1 ? 3 : 20); cycle++) {
            bench.flowTo(-1, 0.03);
            bench.rest(600);
            bench.chargeFully();
            bench.rest(600);
        }
        bench.flowTo(-1, 0.5);

        assertThat(List.of(shares.getMin(), shares.getMax())).allMatch(share -> share >= 0 && share <= 1);
        // At 1C, twice the resistance loses 6 % of the voltage, and an empty end that comes as a surprise some more.
        assertThat(apart.getMax()).isLessThan(0.1);
        assertThat(bench.error()).isCloseTo(0, within(0.015));
        assertThat(bench.estimator.estimate(State.SOH)).isCloseTo(sister.capacity(), withinPercentage(2));
    }

    @Property(tries = 16, seed = "4")
    void partialCyclesPileUpNoEnergy(@ForAll("steepSisters") Sister sister) {
        SisterBench bench = new SisterBench(sister, 0.8);
        for (int cycle = 0; cycle < (sister.periodS() < 1 ? 3 : 40); cycle++) {
            bench.flowTo(-1, 0.2);
            bench.flowTo(1, 0.8);
        }

        assertThat(bench.error()).isCloseTo(0, within(0.03));
        assertThat(bench.estimator.estimate(State.SOE))
                .isCloseTo(new EnergyCurve(sister.model()).soe(bench.soc), within(0.05));
    }

    @Property(tries = 40, seed = "5")
    void sigmaGrowsWhenTheVoltageStopsFitting(@ForAll("sisters") Sister sister, @ForAll boolean sticks) {
        SisterBench sound = new SisterBench(sister, 1);
        SisterBench broken = new SisterBench(sister, 1);
        sound.driveTo(0.7);
        broken.driveTo(0.7);
        // Stuck above any OCV, or wandering by 0.2 V as the charge moves.
        broken.voltmeter = volts -> sticks ? sister.ocvV(1) + 0.1 : volts + 0.2 * Math.sin(60 * broken.soc);

        // On a flat curve, a sound cell of unknown capacity may have a wide sigma already.
        assertThat(meanSigmaOnTheWayDown(broken)).isGreaterThan(Math.min(0.03, 1.3 * meanSigmaOnTheWayDown(sound)));
    }

    @Property(tries = 60, seed = "6")
    void fromAWrongStartItsErrorIsSmallAndInsideItsOwnBounds(
            @ForAll("steepSisters") Sister sister, @ForAll @DoubleRange(min = 0.5, max = 1) double soc) {
        SisterBench bench = new SisterBench(sister, soc, OptionalDouble.of(soc - 0.2), Map.of());
        Scorer scorer = new Scorer(SisterBench.CAPACITY_AH);
        bench.afterEachSample = () ->
                scorer.add(0, 1, bench.soc, bench.estimator.estimate(State.SOC), bench.estimator.sigma(State.SOC));
        bench.driveTo(0.1);

        assertThat(scorer.score().orElseThrow().rmse()).isLessThan(2.5);
        assertThat(scorer.score().orElseThrow().inside3Sigma()).isGreaterThan(0.9);
    }

    private static double meanSigmaOnTheWayDown(SisterBench bench) {
        DoubleSummaryStatistics sigmas = new DoubleSummaryStatistics();
        bench.afterEachSample = () -> sigmas.accept(bench.estimator.sigma(State.SOC));
        bench.driveTo(0.3);
        return sigmas.getAverage();
    }
}
