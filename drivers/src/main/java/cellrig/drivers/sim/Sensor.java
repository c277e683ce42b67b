package cellrig.drivers.sim;

import java.util.SplittableRandom;

/**
 * How a simulated measurement differs from the truth. Noise, offset and resolution are in the measured unit.
 *
 * @param gain what the truth is multiplied by
 * @param delayS how old the truth is that it shows
 */
public record Sensor(double noise, double offset, double resolution, double gain, double delayS) {
    public static final Sensor EXACT = new Sensor(0, 0, 0);

    /** With a true gain and no delay. */
    public Sensor(double noise, double offset, double resolution) {
        this(noise, offset, resolution, 1, 0);
    }

    double measure(double truth, SplittableRandom random) {
        // The sum of three uniform draws is near enough to a bell, and it is bounded, at three sigma.
        double draw = 2 * (random.nextDouble() + random.nextDouble() + random.nextDouble() - 1.5);
        double value = gain * truth + offset + noise * draw;
        return resolution == 0 ? value : Math.rint(value / resolution) * resolution;
    }
}
