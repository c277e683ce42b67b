package cellrig.drivers;

/**
 * How imperfect a cycler may be. Every tolerance of the safety checks comes from here.
 *
 * @param delayS from a setpoint to its current
 * @param refreshS how often its readings are renewed
 */
public record Instrument(Meter voltage, Meter current, Meter temperature, double delayS, double refreshS) {
    /**
     * One kind of reading, in its own unit.
     *
     * @param accuracy the most that a mean reading differs from the truth, or from what the cycler regulates to
     * @param resolution one count
     * @param noise its standard deviation
     */
    public record Meter(double accuracy, double resolution, double noise) {
        /** The most that a reading strays from its own mean. */
        public double scatter() {
            return resolution / 2 + 3 * noise;
        }

        /** The most that one reading is wrong by. */
        public double tolerance() {
            return accuracy + scatter();
        }
    }

    /** What is taken of a cycler of this size when nothing more is known. Ratings that are NaN count as small. */
    public static Instrument usual(Cycler.Ratings ratings) {
        double volts = Double.isNaN(ratings.voltageV()) ? 0 : ratings.voltageV();
        double amperes = Double.isNaN(ratings.currentA()) ? 1 : ratings.currentA();
        return new Instrument(
                new Meter(Math.max(0.025, 1e-3 * volts), Math.max(0.002, 1e-4 * volts), Math.max(0.003, 5e-5 * volts)),
                new Meter(2e-3 * amperes, 1e-4 * amperes, 2e-4 * amperes),
                new Meter(1, 0.1, 0.1),
                0.3,
                0.5);
    }

    /** The longest from a setpoint to a reading that shows it. */
    public double lagS() {
        return delayS + refreshS;
    }
}
