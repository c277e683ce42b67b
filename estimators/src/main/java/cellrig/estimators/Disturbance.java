package cellrig.estimators;

import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Numerics;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How an estimator is misled about a recording. The reference is never disturbed.
 *
 * @param switchOnSoc the estimator sees nothing until the reference has fallen to this; NaN for the first row
 * @param toldError what is added to the true state of charge that it is told; NaN if it is told nothing
 * @param offsetC what is added to the current, as a C-rate
 * @param capacityFactor what the capacity and energy that it is told are multiplied by
 * @param noise the share of full noise: uniform, ±20 % on the current and ±10 % on the voltage
 * @param intervalS it runs only this often, and its value is held between; zero for every row
 */
public record Disturbance(
        double switchOnSoc, double toldError, double offsetC, double capacityFactor, double noise, double intervalS) {
    private static final double CURRENT_NOISE = 0.2;
    private static final double VOLTAGE_NOISE = 0.1;

    /** Sees a run, row by row. */
    public interface Watcher<E extends Estimator> {
        /** {@code seen} is what the estimator was given at this row, or null if it holds its value. */
        void row(int row, double timeS, @Nullable Measurement seen, E estimator);
    }

    /** The row at which the estimator is switched on; empty if the recording never gets there. */
    public OptionalInt firstRow(Recording recording) {
        return IntStream.range(0, recording.size())
                .filter(row -> Double.isNaN(switchOnSoc)
                        ? !Double.isNaN(recording.soc(row))
                        : recording.soc(row) <= switchOnSoc)
                .findFirst();
    }

    /** Starts an estimator on what it is told, in place of {@code honest}, and plays the recording to it. */
    public <E extends Estimator> void play(
            Recording recording, Setup honest, Function<Setup, E> start, Watcher<E> watcher) {
        int first = firstRow(recording).orElse(recording.size());
        if (first == recording.size()) {
            return;
        }
        E estimator = start.apply(mislead(honest, recording.soc(first)));
        SplittableRandom random = new SplittableRandom(honest.seed());
        double timeS = 0;
        double waitedS = 0;
        for (int row = first; row < recording.size(); row++) {
            double dtS = row == first ? 0 : recording.dtS(row);
            timeS += dtS;
            waitedS += dtS;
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

    private Setup mislead(Setup honest, double trueSoc) {
        CellModel cell = honest.cell();
        double told =
                trueSoc + toldError < 0 || trueSoc + toldError > 1.001 ? trueSoc - toldError : trueSoc + toldError;
        return new Setup(
                new CellModel(
                        capacityFactor * cell.capacityAh(),
                        capacityFactor * cell.energyWh(),
                        cell.circuit(),
                        cell.detailedCircuit(),
                        cell.coverage()),
                honest.models(),
                Double.isNaN(told) ? OptionalDouble.empty() : OptionalDouble.of(Numerics.clamp(told, 0, 1)),
                honest.settings(),
                honest.seed());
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
