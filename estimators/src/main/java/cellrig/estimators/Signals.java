package cellrig.estimators;

import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Numerics;
import org.jspecify.annotations.Nullable;

/** The present value of every {@link Signal}, for one run. */
final class Signals {
    private static final double MEAN_S = 60;
    private static final double CHANGE_S = 1;
    private static final double INNOVATION_S = 300;
    private static final double CORRECTION_S = 900;
    /** While a filter settles on its start, its corrections say nothing about any drift. */
    private static final double SETTLING_S = 120;

    private final double[] values = new double[Signal.values().length];
    private final Inputs inputs;
    private double elapsedS;
    private double laggedA;
    private double laggedC;
    private double lastCorrections;
    private boolean started;

    Signals(CellModel cell) {
        inputs = new Inputs(cell);
    }

    /** Call this after the filter, if there is one, has had the sample. */
    void accept(Measurement measurement, @Nullable Filter filter) {
        inputs.accept(measurement);
        if (!started && !inputs.hasVoltage()) {
            return;
        }
        // The first sample sets every mean outright.
        double dtS = started ? inputs.dtS() : Double.POSITIVE_INFINITY;
        started = true;
        elapsedS += inputs.dtS();
        set(Signal.CURRENT, inputs.currentA());
        set(Signal.VOLTAGE, inputs.voltageV());
        set(Signal.TEMPERATURE, inputs.temperatureC());
        smooth(Signal.MEAN_CURRENT, inputs.currentA(), dtS / MEAN_S);
        smooth(Signal.MEAN_VOLTAGE, inputs.voltageV(), dtS / MEAN_S);
        laggedA = Numerics.relax(laggedA, inputs.currentA(), Numerics.decay(dtS / CHANGE_S));
        laggedC = Numerics.relax(laggedC, inputs.temperatureC(), Numerics.decay(dtS / CHANGE_S));
        set(Signal.CURRENT_CHANGE, (inputs.currentA() - laggedA) / CHANGE_S);
        set(Signal.TEMPERATURE_CHANGE, (inputs.temperatureC() - laggedC) / CHANGE_S);
        double spreadV = measurement.maxCellV() - measurement.minCellV();
        set(Signal.VOLTAGE_SPREAD, Double.isFinite(spreadV) ? spreadV : get(Signal.VOLTAGE_SPREAD));
        if (filter != null) {
            watch(filter);
        }
    }

    double get(Signal signal) {
        return values[signal.index()];
    }

    void set(Signal signal, double value) {
        values[signal.index()] = value;
    }

    /** A copy, in the order of {@link Signal}. */
    double[] all() {
        return values.clone();
    }

    Inputs inputs() {
        return inputs;
    }

    boolean hasStarted() {
        return started;
    }

    private void watch(Filter filter) {
        double dtS = inputs.dtS();
        set(Signal.ESTIMATE, filter.estimate(filter.state()));
        set(Signal.GAIN, filter.gainPerS());
        smooth(Signal.INNOVATION, filter.innovationV(), dtS / INNOVATION_S);
        if (dtS > 0 && elapsedS > SETTLING_S) {
            smooth(Signal.CORRECTION_RATE, 3600 * (filter.corrections() - lastCorrections) / dtS, dtS / CORRECTION_S);
        }
        lastCorrections = filter.corrections();
    }

    private void smooth(Signal signal, double value, double timeConstants) {
        set(signal, Numerics.relax(get(signal), value, Numerics.decay(timeConstants)));
    }
}
