package cellrig.example;

import cellrig.estimators.Estimator;
import cellrig.estimators.Measurement;
import cellrig.estimators.Setup;
import cellrig.estimators.State;
import cellrig.estimators.model.Circuit;

/** Counts charge, and leans towards the state of charge that explains the voltage. */
public final class VoltageObserver implements Estimator {
    private static final double GAIN_PER_VOLT_SECOND = 0.003;

    private final Circuit circuit;
    private final double capacityAh;
    private double soc;

    public VoltageObserver(Setup setup) {
        circuit = setup.cell().bestCircuit().orElseThrow();
        capacityAh = setup.cell().capacityAh();
        soc = setup.initialSoc().orElse(0.5);
    }

    @Override
    public void update(Measurement sample) {
        double celsius = Double.isNaN(sample.temperatureC()) ? 25 : sample.temperatureC();
        double expectedV = circuit.ocvV().at(soc, celsius) + circuit.ohmicOhm().at(soc, celsius) * sample.currentA();
        double rate = sample.currentA() / 3600 / capacityAh + GAIN_PER_VOLT_SECOND * (sample.voltageV() - expectedV);
        soc = Math.max(0, Math.min(1, soc + rate * sample.dtS()));
    }

    @Override
    public double estimate(State state) {
        return soc;
    }
}
