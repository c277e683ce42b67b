package cellrig.formats.internal.recording;

import cellrig.formats.Dimension;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a column of a recording can stand for. */
public enum ColumnRole {
    TIME(Dimension.TIME),
    STEP_TIME(Dimension.TIME),
    DATE(null),
    VOLTAGE(Dimension.VOLTAGE),
    CURRENT(Dimension.CURRENT),
    STATE(null),
    STEP(null),
    /** The schedule's number for the step, where BDF gives it beside a count of steps. */
    STEP_ID(null),
    CYCLE(null),
    TEMPERATURE(Dimension.TEMPERATURE),
    AMBIENT(Dimension.TEMPERATURE),
    NET_CAPACITY(Dimension.CHARGE),
    NET_ENERGY(Dimension.ENERGY),
    /** A counter that only grows, whichever way the current flows. */
    CAPACITY(Dimension.CHARGE),
    ENERGY(Dimension.ENERGY),
    CHARGE_CAPACITY(Dimension.CHARGE),
    DISCHARGE_CAPACITY(Dimension.CHARGE),
    CHARGE_ENERGY(Dimension.ENERGY),
    DISCHARGE_ENERGY(Dimension.ENERGY),
    MIN_CELL(Dimension.VOLTAGE),
    MAX_CELL(Dimension.VOLTAGE),
    /** One column for each cell of a pack. */
    CELLS(Dimension.VOLTAGE),
    BMS_SOC(Dimension.FRACTION);

    static final List<ColumnRole> CLOCKS = List.of(TIME, STEP_TIME, DATE);

    private final @Nullable Dimension dimension;

    ColumnRole(@Nullable Dimension dimension) {
        this.dimension = dimension;
    }

    /** Null for a column of text. */
    @Nullable
    Dimension dimension() {
        return dimension;
    }

    /** Whether a recording cannot do without it, or without another clock. */
    boolean isEssential() {
        return this == VOLTAGE || this == CURRENT || this == TIME || this == STEP_TIME;
    }

    String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
