package cellrig.profiles;

/** An end condition: a signal reaches a threshold. */
record Condition(String text, Signal signal, Direction direction, double threshold) {
    /** A cycler needs a moment to bring the current up, during which it would look as if it had fallen. */
    private static final long CURRENT_SETTLES_MS = 300;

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

    boolean isMet(Observation start, long drivenSinceMs, Observation now) {
        boolean onCurrent = signal == Signal.CURRENT || signal == Signal.CURRENT_MAGNITUDE;
        if (onCurrent && now.timeMs() - drivenSinceMs < CURRENT_SETTLES_MS) {
            return false;
        }
        boolean rising =
                direction == Direction.CROSSING ? read(start, start) < threshold : direction == Direction.RISING;
        return rising ? read(start, now) >= threshold : read(start, now) <= threshold;
    }

    /** Whether it holds already, in a way that starting the step cannot undo. {@code stepA} is its first current. */
    boolean isMetBefore(Observation now, double stepA) {
        boolean rising = direction == Direction.RISING;
        boolean stays = switch (signal) {
            case VOLTAGE -> now.movesVoltage(stepA, rising);
            case TEMPERATURE, REFERENCE_SOC -> true;
            case CURRENT, CURRENT_MAGNITUDE, CHARGE_MOVED -> false;
        };
        return stays && direction != Direction.CROSSING && isMet(now, now.timeMs(), now);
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
