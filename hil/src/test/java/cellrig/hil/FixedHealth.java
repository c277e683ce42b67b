package cellrig.hil;

import cellrig.estimators.Estimator;
import cellrig.estimators.Measurement;
import cellrig.estimators.Setup;
import cellrig.estimators.State;
import java.util.List;

/** Counts from what it is told, and always answers a state of health of 90 % with a sigma of 2 points. */
public final class FixedHealth implements Estimator {
    private final double capacityAh;
    private double soc;

    public FixedHealth(Setup setup) {
        capacityAh = setup.cell().capacityAh();
        soc = setup.initialSoc().orElse(1);
    }

    @Override
    public void update(Measurement sample) {
        soc += sample.currentA() * sample.dtS() / 3600 / capacityAh;
    }

    @Override
    public double estimate(State state) {
        return state == State.SOH ? 0.9 : soc;
    }

    @Override
    public double sigma(State state) {
        return 0.02;
    }

    @Override
    public List<State> states() {
        return List.of(State.SOC, State.SOH);
    }
}
