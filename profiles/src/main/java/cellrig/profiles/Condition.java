package cellrig.profiles;

/** An end condition: a signal reaches a threshold. */
record Condition(String text, Signal signal, Direction direction, double threshold) {
    enum Signal {
        VOLTAGE,
        CURRENT,
        CURRENT_MAGNITUDE,
        TEMPERATURE,
        CHARGE_MOVED,
        REFERENCE_SOC
    }

    enum Direction {
        FALLING,
        RISING,
        /** From whichever side the signal was on when the step began. */
        CROSSING
    }

    boolean isMet(Observation start, Observation now) {
        return rises(start) ? read(start, now) >= threshold : read(start, now) <= threshold;
    }

    boolean rises(Observation start) {
        return direction == Direction.CROSSING ? read(start, start) < threshold : direction == Direction.RISING;
    }

    boolean isOnCurrent() {
        return signal == Signal.CURRENT || signal == Signal.CURRENT_MAGNITUDE;
    }

    /** For a condition on current. */
    boolean isMetByCurrent(double currentA) {
        double value = signal == Signal.CURRENT ? currentA : Math.abs(currentA);
        return direction == Direction.RISING ? value >= threshold : value <= threshold;
    }

    /** Whether it holds already, in a way that starting the step cannot undo, given which way that moves the voltage. */
    boolean isMetBefore(Observation now, boolean voltageRises, boolean voltageFalls) {
        boolean stays = switch (signal) {
            case VOLTAGE -> direction == Direction.RISING ? voltageRises : voltageFalls;
            case TEMPERATURE, REFERENCE_SOC -> true;
            case CURRENT, CURRENT_MAGNITUDE, CHARGE_MOVED -> false;
        };
        return stays && direction != Direction.CROSSING && isMet(now, now);
    }

    /** Whether the signal that this watches is missing, so that it could never be met. */
    boolean isBlind(Observation now) {
        return Double.isNaN(read(now, now));
    }

    private double read(Observation start, Observation now) {
        return switch (signal) {
            case VOLTAGE -> now.voltageV();
            case CURRENT -> now.currentA();
            case CURRENT_MAGNITUDE -> Math.abs(now.currentA());
            case TEMPERATURE -> now.temperatureC();
            case CHARGE_MOVED -> Math.abs(now.netAh() - start.netAh());
            case REFERENCE_SOC -> now.referenceSoc();
        };
    }
}
