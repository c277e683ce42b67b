package cellrig.estimators;

/**
 * The quantities that estimators estimate. Columns, scores and charts are all made from this table. Each row's true
 * value comes from {@link cellrig.estimators.score.Reference#of}, which does not compile without it. A later version
 * may add rows.
 */
public enum State {
    /** The charge left, as a share of the capacity. Its reference counts ampere-hours from a known start. */
    SOC("State of charge", "1", 0, 1, "%", 100),
    /** The energy left, as a share of a full cell's. Its reference counts watt-hours from a known start. */
    SOE("State of energy", "1", 0, 1, "%", 100),
    /**
     * The cell's capacity, as a share of the capacity in the {@link cellrig.estimators.model.CellModel} that the
     * estimator was given. It may exceed 1. Its reference is the cell's true capacity, where that is known.
     */
    SOH("State of health", "1", 0, 1.5, "%", 100);

    private final String title;
    private final String unit;
    private final double lowest;
    private final double highest;
    private final String displayUnit;
    private final double displayFactor;

    State(String title, String unit, double lowest, double highest, String displayUnit, double displayFactor) {
        this.title = title;
        this.unit = unit;
        this.lowest = lowest;
        this.highest = highest;
        this.displayUnit = displayUnit;
        this.displayFactor = displayFactor;
    }

    /** Its name in words, like {@code State of charge}. */
    public String title() {
        return title;
    }

    /** The unit of its values, as a column's heading spells it. A share has the unit {@code 1}. */
    public String unit() {
        return unit;
    }

    /** The low end of its range. An estimator that only counts may pass either end. */
    public double lowest() {
        return lowest;
    }

    /** The high end of its range. */
    public double highest() {
        return highest;
    }

    /** The unit in which people are shown it, like {@code %}. */
    public String displayUnit() {
        return displayUnit;
    }

    /** What a value is multiplied by to be in {@link #displayUnit}. */
    public double displayFactor() {
        return displayFactor;
    }
}
