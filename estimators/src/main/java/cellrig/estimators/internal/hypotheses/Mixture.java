package cellrig.estimators.internal.hypotheses;

import cellrig.estimators.model.Numerics;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The hypotheses that are alive, in room that is set aside at the start. */
final class Mixture {
    /** Lighter ones are dropped. */
    private static final double LEAST_LOG_WEIGHT = -14;

    private final Hypothesis[] all;
    private final double[] weights;
    private int size;

    Mixture(int room, Supplier<Hypothesis> blank) {
        all = Stream.generate(blank).limit(room).toArray(Hypothesis[]::new);
        weights = new double[room];
    }

    int size() {
        return size;
    }

    /** After {@link #thin}, the first is the heaviest. */
    Hypothesis get(int index) {
        return all[index];
    }

    /** The next free one. It counts once {@link #keepSpare} is called. */
    Hypothesis spare() {
        return all[size];
    }

    Hypothesis keepSpare() {
        return all[size++];
    }

    Hypothesis add(Hypothesis like, double share) {
        spare().copy(like, share);
        return keepSpare();
    }

    void clear() {
        size = 0;
    }

    /** Drops the light ones, merges those that say the same, and keeps the heaviest so many. */
    void thin(int most) {
        for (int i = 1; i < size; i++) {
            for (int k = i; k > 0 && all[k].logWeight() > all[k - 1].logWeight(); k--) {
                swap(k, k - 1);
            }
        }
        double top = all[0].logWeight();
        int kept = 1;
        for (int i = 1; i < size && all[i].logWeight() > top + LEAST_LOG_WEIGHT; i++) {
            int like = 0;
            while (like < kept && !all[like].resembles(all[i])) {
                like++;
            }
            if (like < kept) {
                all[like].absorb(all[i]);
            } else if (kept < most) {
                swap(kept++, i);
            }
        }
        size = kept;
        double total = 0;
        for (int i = 0; i < size; i++) {
            all[i].addLogWeight(-top);
            weights[i] = Numerics.exp(all[i].logWeight());
            total += weights[i];
        }
        for (int i = 0; i < size; i++) {
            weights[i] /= total;
        }
    }

    /** Holds from {@link #thin} until the next change. */
    double mean(int state) {
        double mean = 0;
        for (int i = 0; i < size; i++) {
            mean += weights[i] * all[i].state(state);
        }
        return mean;
    }

    double variance(int state) {
        double mean = mean(state);
        double variance = 0;
        for (int i = 0; i < size; i++) {
            variance += weights[i] * (all[i].variance(state) + Numerics.square(all[i].state(state) - mean));
        }
        return variance;
    }

    private void swap(int i, int k) {
        Hypothesis one = all[i];
        all[i] = all[k];
        all[k] = one;
    }
}
