package cellrig.drivers.sim;

import java.util.SplittableRandom;

/** A simulated sensor that can be stuck at its last value, or very noisy. */
final class FaultySensor {
    private final Sensor sensor;
    private final double wildNoise;
    private double last = Double.NaN;

    FaultySensor(Sensor sensor, double wildNoise) {
        this.sensor = sensor;
        this.wildNoise = wildNoise;
    }

    double measure(double truth, boolean stuck, boolean noisy, SplittableRandom random) {
        if (!stuck || Double.isNaN(last)) {
            last = sensor.measure(truth + (noisy ? wildNoise * (2 * random.nextDouble() - 1) : 0), random);
        }
        return last;
    }
}
