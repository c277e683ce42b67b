package cellrig.hil.internal.control;

import cellrig.drivers.sim.Sensor;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/**
 * How a simulated instrument differs from a perfect one. The rig file declares none of it.
 *
 * @param current in C-rates
 */
record Imperfections(Sensor voltage, Sensor current, double delayS, double refreshS) {
    /** Prompt, with a little noise. */
    static final Imperfections FINE =
            new Imperfections(new Sensor(2e-4, 2e-4, 1e-4), new Sensor(1e-4, 3e-5, 1e-5), 0, 0);

    /** The built-in rig {@code sim-rough}. */
    static final Imperfections ROUGH = new Imperfections(
            new Sensor(0.002, 0.012, 0.001, 1.0005, 0.1), new Sensor(2e-4, 5e-4, 1e-5, 1.0015, 0), 0.3, 0.5);

    /** The most that a mean voltage is wrong by, with its gain. */
    private static final double MOST_OFFSET_V = 0.025;

    private static final double FULL_V = 4.2;

    static Imperfections random(SplittableRandom random, double periodS) {
        double skewS = (random.nextInt(3) - 1) * periodS;
        double gainError = eitherWay(random, 0.001);
        return new Imperfections(
                new Sensor(
                        upTo(random, 0.003),
                        eitherWay(random, MOST_OFFSET_V - FULL_V * Math.abs(gainError)),
                        List.of(1e-4, 1e-3, 2e-3).get(random.nextInt(3)),
                        1 + gainError,
                        Math.max(0, skewS)),
                new Sensor(
                        upTo(random, 6e-4),
                        eitherWay(random, 4e-3),
                        3e-4,
                        1 + eitherWay(random, 0.005),
                        Math.max(0, -skewS)),
                Math.round(upTo(random, 300)) / 1000.0,
                random.nextInt(3) == 0 ? 0 : Math.round(100 + upTo(random, 400)) / 1000.0);
    }

    /** The oldest that a reading's truth may be. */
    double ageS() {
        return refreshS + Math.max(voltage.delayS(), current.delayS());
    }

    /** The most that a voltage reading differs from the truth. */
    double errorV() {
        return Math.abs(voltage.offset()) + FULL_V * Math.abs(voltage.gain() - 1) + scatter(voltage);
    }

    /** The simulated noise is bounded at three sigma. */
    static double scatter(Sensor sensor) {
        return 3 * sensor.noise() + sensor.resolution() / 2;
    }

    /** As keys of a {@code simulation} block. */
    String yaml() {
        return "delay: " + delayS + " s, refresh: " + refreshS + " s, sensors: {voltage: " + yaml(voltage, " V")
                + ", current: " + yaml(current, "C") + "}";
    }

    private static String yaml(Sensor sensor, String unit) {
        return String.format(
                Locale.ROOT,
                "{noise: %2$.6f%1$s, offset: %3$.6f%1$s, resolution: %4$.6f%1$s, gain: %5$.6f, delay: %6$.1f s}",
                unit,
                sensor.noise(),
                sensor.offset(),
                sensor.resolution(),
                sensor.gain(),
                sensor.delayS());
    }

    /** Half the draws are at an end of the range, where the defects are. */
    private static double upTo(SplittableRandom random, double most) {
        return most * Math.max(0, Math.min(1, random.nextDouble(-0.5, 1.5)));
    }

    private static double eitherWay(SplittableRandom random, double most) {
        return upTo(random, 2 * most) - most;
    }
}
