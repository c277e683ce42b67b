package cellrig.drivers.sim;

import java.util.SplittableRandom;

/** How a simulated measurement differs from the truth. All three are in the measured unit. */
public record Sensor(double noise, double offset, double resolution) {
    public static final Sensor EXACT = new Sensor(0, 0, 0);

    double measure(double truth, SplittableRandom random) {
        // The sum of three uniform draws is near enough to a bell, and it is bounded, at three sigma.
        double draw = 2 * (random.nextDouble() + random.nextDouble() + random.nextDouble() - 1.5);
        double value = truth + offset + noise * draw;
        return resolution == 0 ? value : Math.rint(value / resolution) * resolution;
    }
}
