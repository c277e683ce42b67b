package cellrig.formats.internal.recording;

/** Counts the steps of current that the voltage follows, and those that it opposes. */
public final class CurrentSteps {
    private static final double LEAST_STEP_V = 0.002;
    private static final double LEAST_STEP_SHARE = 0.1;
    private static final int MAJORITY = 4;

    private double lastV = Double.NaN;
    private double lastA = Double.NaN;
    private double largestA;
    private long agreeing;
    private long opposing;

    public void add(double voltageV, double currentA) {
        largestA = Math.abs(currentA) > largestA ? Math.abs(currentA) : largestA;
        if (Math.abs(currentA - lastA) > LEAST_STEP_SHARE * largestA && Math.abs(voltageV - lastV) > LEAST_STEP_V) {
            boolean agrees = (currentA > lastA) == (voltageV > lastV);
            agreeing += agrees ? 1 : 0;
            opposing += agrees ? 0 : 1;
        }
        lastV = voltageV;
        lastA = currentA;
    }

    public long count() {
        return agreeing + opposing;
    }

    /** Whether the voltage nearly always falls when the current rises. */
    public boolean opposes() {
        return opposing > MAJORITY * agreeing;
    }

    String bothFigures() {
        return "it follows " + agreeing + " steps of the current and opposes " + opposing;
    }

    boolean agrees() {
        return agreeing > 0 && agreeing >= MAJORITY * opposing;
    }
}
