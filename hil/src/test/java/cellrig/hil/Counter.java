package cellrig.hil;

import cellrig.estimators.Estimator;
import cellrig.estimators.Measurement;
import cellrig.estimators.Setup;
import cellrig.estimators.State;
import java.util.concurrent.atomic.AtomicInteger;

/** A user's estimator that counts charge from 0.97, so that on a full cell it is always three points low. */
public final class Counter implements Estimator {
    static final AtomicInteger MADE = new AtomicInteger();

    private final double capacityAh;
    private double soc = 0.97;

    public Counter(Setup setup) {
        capacityAh = setup.cell().capacityAh();
        MADE.incrementAndGet();
    }

    @SuppressWarnings("DoNotCallSuggester") // It is there to be called, and to throw.
    static Estimator broken(Setup setup) {
        throw new IllegalStateException("out of order");
    }

    @Override
    public void update(Measurement sample) {
        soc += sample.currentA() * sample.dtS() / 3600 / capacityAh;
    }

    @Override
    public double estimate(State state) {
        return soc;
    }
}
