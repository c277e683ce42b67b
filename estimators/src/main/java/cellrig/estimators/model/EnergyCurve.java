package cellrig.estimators.model;

import java.util.Arrays;

/** The state of energy that goes with a state of charge, when only one of them is known: the share of the OCV's area. */
public final class EnergyCurve {
    private static final int STEPS = 200;
    private static final double ROOM_C = 25;

    private final double[] soe = new double[STEPS + 1];

    public EnergyCurve(CellModel cell) {
        Table ocvV = cell.bestCircuit().map(Circuit::ocvV).orElse(Table.constant(1));
        for (int i = 1; i <= STEPS; i++) {
            soe[i] = soe[i - 1] + ocvV.at((i - 0.5) / STEPS, ROOM_C);
        }
        double total = soe[STEPS];
        Arrays.setAll(soe, i -> soe[i] / total);
    }

    public double soe(double soc) {
        int index = (int) Numerics.clamp(soc * STEPS, 0, STEPS - 1);
        return soe[index] + (soc * STEPS - index) * (soe[index + 1] - soe[index]);
    }

    public double soc(double stateOfEnergy) {
        int found = Arrays.binarySearch(soe, stateOfEnergy);
        int index = Math.max(0, Math.min(STEPS - 1, found >= 0 ? found : -found - 2));
        return (index + (stateOfEnergy - soe[index]) / (soe[index + 1] - soe[index])) / STEPS;
    }
}
