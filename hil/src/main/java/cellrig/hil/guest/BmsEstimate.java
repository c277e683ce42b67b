package cellrig.hil.guest;

import cellrig.estimators.Estimator;
import cellrig.estimators.Measurement;
import cellrig.estimators.Method;
import cellrig.estimators.State;
import cellrig.estimators.internal.SingleState;
import java.util.List;

/** The state of charge that a BMS reports through the monitor, entered beside the estimators. */
public final class BmsEstimate implements Estimator {
    public static final Method METHOD = new Method(
            "bms", "The state of charge that the rig's monitor reports", List.of(), setup -> new BmsEstimate());

    private double soc = Double.NaN;

    private BmsEstimate() {}

    /** Call this before {@link #update}, since no estimator's sample holds the value. */
    public void show(double reportedSoc) {
        soc = Double.isNaN(reportedSoc) ? soc : reportedSoc;
    }

    @Override
    public void update(Measurement measurement) {
        if (Double.isNaN(soc)) {
            throw new GuestFailure("no BMS had reported a state of charge; the monitor's map needs a 'soc'");
        }
    }

    @Override
    public double estimate(State state) {
        return SingleState.answer(state, soc);
    }
}
