package cellrig.hil.loop;

/**
 * Notices a sensor that used to be noisy and now repeats itself to the last bit. A sensor that was always quiet says
 * nothing by repeating, and is left alone.
 */
final class FrozenSensorCheck {
    private static final int LEAST_SAMPLES = 20;
    private static final int FROZEN_SAMPLES = 30;
    private static final double NOISY_SHARE = 0.2;
    private static final int MEMORY_SAMPLES = 300;

    private double last = Double.NaN;
    private double lastChange;
    private double finestChange = Double.POSITIVE_INFINITY;
    private double reversals;
    private double reversalsAtLastChange;
    private int samples;
    private int repeats;
    private long changedMs;

    /** Whether the sensor has frozen. */
    boolean isFrozenAfter(double value, long timeMs) {
        double change = value - last;
        last = value;
        if (Double.isNaN(change)) {
            changedMs = timeMs;
            return false;
        }
        samples = Math.min(MEMORY_SAMPLES, samples + 1);
        // Noise turns round by more than one count. A quiet signal on the edge of a count flickers by only one.
        boolean reversal = change * lastChange < 0 && Math.abs(change) > 1.5 * finestChange;
        reversals += ((reversal ? 1 : 0) - reversals) / samples;
        repeats = change == 0 ? repeats + 1 : 0;
        if (change != 0) {
            finestChange = Math.min(finestChange, Math.abs(change));
            lastChange = change;
            changedMs = timeMs;
            reversalsAtLastChange = samples >= LEAST_SAMPLES ? reversals : 0;
        }
        return repeats >= FROZEN_SAMPLES && reversalsAtLastChange >= NOISY_SHARE;
    }

    /** One count of the sensor; infinite until it has changed. */
    double finestChange() {
        return finestChange;
    }

    long changedMs() {
        return changedMs;
    }

    boolean repeats() {
        return repeats > 0;
    }
}
