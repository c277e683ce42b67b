package cellrig.estimators;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A whole recording of one cell in memory, with its reference, for fitting, training and scoring. */
public final class Recording {
    private static final int DT = 0;
    private static final int CURRENT = 1;
    private static final int VOLTAGE = 2;
    private static final int TEMPERATURE = 3;
    private static final int MIN_CELL = 4;
    private static final int MAX_CELL = 5;
    /** From here on, a row holds the reference of each state in turn. */
    private static final int REFERENCES = 6;

    private static final State[] STATES = State.values();
    private static final int WIDTH = REFERENCES + STATES.length;
    private static final double QUIET_WEIGHT = 0.4;

    private final String name;
    private final double[] rows;

    /** Collects rows in order. */
    public static final class Builder {
        private final DoubleStream.Builder rows = DoubleStream.builder();

        /** {@code reference} gives each state's true value at this sample, or NaN where that is not known. */
        public Builder add(Measurement sample, ToDoubleFunction<State> reference) {
            rows.add(sample.dtS()).add(sample.currentA()).add(sample.voltageV()).add(sample.temperatureC());
            rows.add(sample.minCellV()).add(sample.maxCellV());
            for (State state : STATES) {
                rows.add(reference.applyAsDouble(state));
            }
            return this;
        }

        /**
         * Leaves the reference of any other state unknown.
         *
         * @deprecated use {@link #add(Measurement, ToDoubleFunction)}, which takes every state's reference
         */
        @Deprecated
        public Builder add(Measurement sample, double soc, double soe) {
            return add(sample, state -> switch (state) {
                case SOC -> soc;
                case SOE -> soe;
                default -> Double.NaN;
            });
        }

        public Recording build(String name) {
            return new Recording(name, rows.build().toArray());
        }
    }

    private Recording(String name, double[] rows) {
        this.name = name;
        this.rows = rows;
    }

    public String name() {
        return name;
    }

    public int size() {
        return rows.length / WIDTH;
    }

    public Measurement measurement(int row) {
        return new Measurement(
                dtS(row),
                currentA(row),
                voltageV(row),
                temperatureC(row),
                rows[row * WIDTH + MIN_CELL],
                rows[row * WIDTH + MAX_CELL]);
    }

    public double dtS(int row) {
        return rows[row * WIDTH + DT];
    }

    public double currentA(int row) {
        return rows[row * WIDTH + CURRENT];
    }

    public double voltageV(int row) {
        return rows[row * WIDTH + VOLTAGE];
    }

    public double temperatureC(int row) {
        return rows[row * WIDTH + TEMPERATURE];
    }

    public double soc(int row) {
        return reference(State.SOC, row);
    }

    @SuppressWarnings("EnumOrdinal") // The rows are never stored.
    public double reference(State state, int row) {
        return rows[row * WIDTH + REFERENCES + state.ordinal()];
    }

    public boolean hasTemperature() {
        return IntStream.range(0, size()).anyMatch(row -> !Double.isNaN(temperatureC(row)));
    }

    /** The same rows, all at one temperature. */
    public Recording atTemperature(double celsius) {
        double[] copy = rows.clone();
        IntStream.range(0, size()).forEach(row -> copy[row * WIDTH + TEMPERATURE] = celsius);
        return new Recording(name, copy);
    }

    boolean isOfAPack() {
        return IntStream.range(0, size()).anyMatch(row -> rows[row * WIDTH + MIN_CELL] > 0);
    }

    /** Its say in a fit. Slow and pulse tests have less than drive cycles, since estimators are judged under load. */
    public double weight(double capacityAh) {
        long loaded = IntStream.range(0, size())
                .filter(row -> Math.abs(currentA(row)) > 0.01 * capacityAh)
                .count();
        long busy = IntStream.range(0, size())
                .filter(row -> Math.abs(currentA(row)) > 0.2 * capacityAh)
                .count();
        return 2 * loaded > size() && 10 * busy > size() ? 1 : QUIET_WEIGHT;
    }

    /** Tells this recording from another of the same name and length. */
    public String checksum() {
        return String.format(
                Locale.ROOT,
                "%08x",
                Arrays.hashCode(
                        IntStream.range(0, size()).mapToDouble(this::voltageV).toArray()));
    }
}
