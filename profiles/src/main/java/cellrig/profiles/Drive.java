package cellrig.profiles;

import cellrig.formats.Range;

/** What an action applies over time, in amperes, watts, ohms or volts. Positive charges. */
interface Drive {
    Demand.Mode mode();

    double valueAt(long elapsedMs);

    /** The lowest and the highest value. */
    Range range();

    /** The current that it begins with at this voltage. A hold's has a direction, but no known size. */
    default double firstA(double voltageV) {
        return currentA(mode(), valueAt(0), voltageV);
    }

    static double currentA(Demand.Mode mode, double value, double voltageV) {
        return switch (mode) {
            case CURRENT -> value;
            case POWER -> value / voltageV;
            case RESISTANCE -> voltageV / value;
            case VOLTAGE -> (value - voltageV) * Double.POSITIVE_INFINITY;
        };
    }

    /** How many times a table has been played through. */
    default long passes(long elapsedMs) {
        return 0;
    }

    /** One value throughout. */
    record Constant(Demand.Mode mode, double value) implements Drive {
        @Override
        public double valueAt(long elapsedMs) {
            return value;
        }

        @Override
        public Range range() {
            return new Range(value, value);
        }
    }

    /** A table, times a factor, over and over. */
    record Cycle(Demand.Mode mode, Waveform waveform, double factor) implements Drive {
        @Override
        public double valueAt(long elapsedMs) {
            return factor * waveform.valueAt(elapsedMs % waveform.lengthMs());
        }

        @Override
        public Range range() {
            return waveform.range().times(factor);
        }

        @Override
        public long passes(long elapsedMs) {
            return elapsedMs / waveform.lengthMs();
        }
    }
}
