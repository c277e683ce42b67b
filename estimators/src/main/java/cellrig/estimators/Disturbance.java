package cellrig.estimators;

import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Circuit;
import cellrig.estimators.model.Numerics;
import cellrig.estimators.model.RcPair;
import cellrig.estimators.model.Table;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How an estimator is misled about a recording. The reference is never disturbed.
 *
 * @param switchOnSoc the estimator sees nothing until the reference gets to this, as {@link #firstRow} says; NaN for the first row
 * @param toldError what is added to the true state of charge that it is told; NaN if it is told nothing
 * @param offsetC what is added to the current, as a C-rate
 * @param capacityFactor what the capacity and energy that it is told are multiplied by
 * @param noise the share of full noise: uniform, ±20 % on the current and ±10 % on the voltage
 * @param intervalS it runs only this often, and its value is held between; zero for every row
 * @param resistanceFactor what every resistance that it is told is multiplied by
 * @param logPeriodS the recording is cut to begin with the load, and thinned to a row this often; zero to keep it whole
 */
public record Disturbance(
        double switchOnSoc,
        double toldError,
        double offsetC,
        double capacityFactor,
        double noise,
        double intervalS,
        double resistanceFactor,
        double logPeriodS) {
    private static final double CURRENT_NOISE = 0.2;
    private static final double VOLTAGE_NOISE = 0.1;

    /** A sensor at rest reads a little noise, which is not yet the load. */
    private static final double LEAST_C_RATE = 0.002;

    /** With true resistances, on the whole recording. */
    public Disturbance(
            double switchOnSoc,
            double toldError,
            double offsetC,
            double capacityFactor,
            double noise,
            double intervalS) {
        this(switchOnSoc, toldError, offsetC, capacityFactor, noise, intervalS, 1, 0);
    }

    /** Sees a run, row by row. */
    public interface Watcher<E extends Estimator> {
        /** {@code seen} is what the estimator was given at this row, or null if it holds its value. */
        void row(int row, double timeS, @Nullable Measurement seen, E estimator);
    }

    /**
     * The row at which the estimator is switched on; empty if the recording never falls that far. In one that starts
     * lower, it is where a charge first gets there. If none does, it is as far into the recording's flow of charge as
     * it would be into a whole discharge: a fifth of the way for 80 %.
     */
    public OptionalInt firstRow(Recording recording) {
        OptionalInt known = firstRow(recording, soc -> !Double.isNaN(soc));
        if (Double.isNaN(switchOnSoc) || known.isEmpty()) {
            return known;
        }
        if (recording.soc(known.getAsInt()) >= switchOnSoc) {
            return firstRow(recording, soc -> soc <= switchOnSoc);
        }
        OptionalInt charged = firstRow(recording, soc -> soc >= switchOnSoc);
        if (charged.isPresent()) {
            return charged;
        }
        double[] flowed = new double[recording.size()];
        for (int row = 1; row < flowed.length; row++) {
            double moved = Math.abs(recording.soc(row) - recording.soc(row - 1));
            flowed[row] = flowed[row - 1] + (Double.isNaN(moved) ? 0 : moved);
        }
        return IntStream.range(known.getAsInt(), flowed.length)
                .filter(row -> flowed[row] >= (1 - switchOnSoc) * flowed[flowed.length - 1])
                .findFirst();
    }

    private static OptionalInt firstRow(Recording recording, DoublePredicate ofSoc) {
        return IntStream.range(0, recording.size())
                .filter(row -> ofSoc.test(recording.soc(row)))
                .findFirst();
    }

    /** Starts an estimator on what it is told, in place of {@code honest}, and plays the recording to it. */
    public <E extends Estimator> void play(
            Recording recording, Setup honest, Function<Setup, E> start, Watcher<E> watcher) {
        int first = firstRow(recording).orElse(recording.size());
        while (logPeriodS > 0
                && first < recording.size()
                && !(Math.abs(recording.currentA(first))
                        > LEAST_C_RATE * honest.cell().capacityAh())) {
            first++;
        }
        if (first == recording.size()) {
            return;
        }
        E estimator = start.apply(mislead(honest, recording.soc(first)));
        SplittableRandom random = new SplittableRandom(honest.seed());
        boolean thinned = isFasterThanTheLog(recording, first);
        double timeS = 0;
        double waitedS = 0;
        for (int row = first; row < recording.size(); row++) {
            double dtS = row == first ? 0 : recording.dtS(row);
            timeS += dtS;
            waitedS += dtS;
            // Of two rows, the log keeps the one nearer to its time.
            if (thinned && row > first && waitedS + Math.min(dtS, logPeriodS) / 2 < logPeriodS) {
                continue;
            }
            Measurement seen = null;
            if (row == first || waitedS >= intervalS - 1e-6) {
                seen = disturb(
                        recording.measurement(row), waitedS, honest.cell().capacityAh(), random);
                estimator.update(seen);
                waitedS = 0;
            }
            watcher.row(row, timeS, seen, estimator);
        }
    }

    /** By most of its rows, since a slow log has extra ones at the edges of its steps. */
    private boolean isFasterThanTheLog(Recording recording, int first) {
        return logPeriodS > 0
                && 2
                                * IntStream.range(first, recording.size())
                                        .filter(row -> recording.dtS(row) < 0.75 * logPeriodS)
                                        .count()
                        > recording.size() - first;
    }

    private Setup mislead(Setup honest, double trueSoc) {
        CellModel cell = honest.cell();
        double told =
                trueSoc + toldError < 0 || trueSoc + toldError > 1.001 ? trueSoc - toldError : trueSoc + toldError;
        return new Setup(
                new CellModel(
                        capacityFactor * cell.capacityAh(),
                        capacityFactor * cell.energyWh(),
                        mislead(cell.circuit()),
                        mislead(cell.detailedCircuit()),
                        cell.coverage()),
                honest.models(),
                Double.isNaN(told) ? OptionalDouble.empty() : OptionalDouble.of(Numerics.clamp(told, 0, 1)),
                honest.settings(),
                honest.seed());
    }

    private @Nullable Circuit mislead(@Nullable Circuit circuit) {
        if (circuit == null || resistanceFactor == 1) {
            return circuit;
        }
        return new Circuit(
                circuit.ocvV(),
                circuit.hysteresisV(),
                circuit.hysteresisSpan(),
                mislead(circuit.ohmicOhm()),
                circuit.pairs().stream()
                        .map(pair -> new RcPair(
                                pair.tauS(), mislead(pair.resistanceOhm()), pair.kneeA(), pair.surfaceLagS()))
                        .toList(),
                circuit.errorV(),
                circuit.errorShare());
    }

    private Table mislead(Table ohm) {
        return Table.of(ohm.soc(), ohm.temperatureC(), (soc, celsius) -> resistanceFactor * ohm.at(soc, celsius));
    }

    private Measurement disturb(Measurement sample, double dtS, double capacityAh, SplittableRandom random) {
        double onCurrent = noise == 0 ? 1 : 1 + noise * random.nextDouble(-CURRENT_NOISE, CURRENT_NOISE);
        double onVoltage = noise == 0 ? 1 : 1 + noise * random.nextDouble(-VOLTAGE_NOISE, VOLTAGE_NOISE);
        return new Measurement(
                dtS,
                onCurrent * sample.currentA() + offsetC * capacityAh,
                onVoltage * sample.voltageV(),
                sample.temperatureC(),
                onVoltage * sample.minCellV(),
                onVoltage * sample.maxCellV());
    }
}
