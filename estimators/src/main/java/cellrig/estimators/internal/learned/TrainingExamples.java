package cellrig.estimators.internal.learned;

import static java.util.Objects.requireNonNull;

import cellrig.estimators.Disturbance;
import cellrig.estimators.Recording;
import cellrig.estimators.Setup;
import cellrig.estimators.Signal;
import cellrig.estimators.State;
import cellrig.estimators.learn.Examples;
import cellrig.estimators.model.Numerics;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Draws training examples from a recording: every {@link Signal} at some of its rows, with the wanted output. */
final class TrainingExamples {
    private static final int PASSES = 12;
    /** A larger error is the filter's own to mend, and would drown what can be learned. */
    private static final double LARGEST_ERROR = 0.08;

    private TrainingExamples() {}

    /** Those with a reference and a reading. */
    static IntStream usableRows(Recording recording) {
        return IntStream.range(0, recording.size())
                .filter(row -> Double.isFinite(recording.soc(row)
                        + recording.voltageV(row)
                        + recording.currentA(row)
                        + recording.temperatureC(row)));
    }

    /** Up to so many usable rows, in order. */
    private static int[] drawRows(Recording recording, int count, long seed) {
        int[] usable = usableRows(recording).toArray();
        return usable.length == 0
                ? usable
                : new SplittableRandom(seed)
                        .ints(count, 0, usable.length)
                        .sorted()
                        .distinct()
                        .map(i -> usable[i])
                        .toArray();
    }

    /** Undisturbed signals, with the true state of charge in the estimate's place. */
    static Examples undisturbed(Recording recording, Setup setup, int count, IntToDoubleFunction target) {
        Examples examples = new Examples();
        SignalValues signals = new SignalValues(setup.cell());
        int next = 0;
        for (int row : drawRows(recording, count, setup.seed())) {
            while (next <= row) {
                signals.accept(recording.measurement(next++), null);
            }
            signals.set(Signal.ESTIMATE, recording.soc(row));
            if (Double.isFinite(target.applyAsDouble(row))) {
                examples.add(signals.all(), target.applyAsDouble(row));
            }
        }
        return examples;
    }

    /** A filter's errors, over passes with disturbed starts and sensors. An undisturbed filter has little to teach. */
    static Examples filterErrors(Recording recording, Setup setup, LearnedMethod.BaseFilter base, int count) {
        SplittableRandom random = new SplittableRandom(setup.seed() + recording.size());
        Examples examples = new Examples();
        Disturbance disturbance = drawDisturbance(random);
        for (int pass = 0; pass < PASSES; pass++) {
            // Each draw is followed by its mirror image, so that a corrector cannot learn a run's luck.
            disturbance = pass % 2 == 0 ? drawDisturbance(random) : mirrored(disturbance);
            BitSet wanted = new BitSet();
            Arrays.stream(drawRows(recording, count / PASSES + 1, random.nextLong()))
                    .forEach(wanted::set);
            SignalValues signals = new SignalValues(setup.cell());
            disturbance.play(recording, setup, base::start, (row, timeS, seen, filter) -> {
                signals.accept(requireNonNull(seen), filter);
                if (wanted.get(row)) {
                    State state = filter.state();
                    examples.add(
                            signals.all(),
                            Numerics.clamp(
                                    recording.reference(state, row) - filter.estimate(state),
                                    -LARGEST_ERROR,
                                    LARGEST_ERROR));
                }
            });
        }
        return examples;
    }

    private static Disturbance drawDisturbance(SplittableRandom random) {
        boolean midRun = random.nextInt(6) == 0;
        return new Disturbance(
                midRun ? random.nextDouble(0.5, 0.9) : Double.NaN,
                midRun ? Double.NaN : random.nextBoolean() ? 0 : random.nextDouble(-0.3, 0),
                random.nextBoolean() ? 0 : random.nextDouble(-0.04, 0.04),
                random.nextBoolean() ? 1 : random.nextDouble(0.94, 1.06),
                random.nextInt(8) == 0 ? random.nextDouble() : 0,
                0);
    }

    private static Disturbance mirrored(Disturbance of) {
        return new Disturbance(of.switchOnSoc(), of.toldError(), -of.offsetC(), 2 - of.capacityFactor(), of.noise(), 0);
    }
}
