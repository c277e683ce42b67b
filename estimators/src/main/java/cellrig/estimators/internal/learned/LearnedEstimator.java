package cellrig.estimators.internal.learned;

import static java.util.Objects.requireNonNull;

import cellrig.estimators.Estimator;
import cellrig.estimators.Learned;
import cellrig.estimators.Measurement;
import cellrig.estimators.State;
import cellrig.estimators.internal.Filter;
import cellrig.estimators.internal.SingleState;
import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Numerics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A filter plus a learned guess at its error. With no filter, the model's output is the estimate itself. The guess
 * changes slowly, so it is renewed once a second.
 */
final class LearnedEstimator implements Estimator {
    private static final double RENEW_EVERY_S = 0.95;

    private final @Nullable Filter filter;
    private final Learned model;
    private final ModelEvaluator evaluator;
    private final SignalValues signals;
    private double sinceS = Double.POSITIVE_INFINITY;
    private double output;

    LearnedEstimator(@Nullable Filter filter, Learned model, CellModel cell) {
        this.filter = filter;
        this.model = model;
        evaluator = new ModelEvaluator(model);
        signals = new SignalValues(cell);
        output = model.outputOffset();
    }

    @Override
    public void update(Measurement measurement) {
        if (filter != null) {
            filter.update(measurement);
        }
        signals.accept(measurement, filter);
        sinceS += signals.sample().dtS();
        if (signals.hasStarted() && sinceS >= RENEW_EVERY_S) {
            output = evaluator.predict(signals);
            sinceS = 0;
        }
    }

    @Override
    public List<State> states() {
        return filter == null ? List.of(State.SOE) : filter.states();
    }

    @Override
    public double estimate(State state) {
        return SingleState.answer(state, Numerics.clamp((filter == null ? 0 : filter.estimate(state)) + output, 0, 1));
    }

    @Override
    public double sigma(State state) {
        return SingleState.answer(state, Math.max(filter == null ? 0 : filter.sigma(state), model.validationRmse()));
    }

    @Override
    public boolean isExtrapolating() {
        return evaluator.wasOutside() || (filter != null && filter.isExtrapolating());
    }

    @Override
    public List<String> parameterNames() {
        return filter == null ? List.of() : filter.parameterNames();
    }

    @Override
    public double parameter(int index) {
        return requireNonNull(filter).parameter(index);
    }
}
