package cellrig.formats;

import cellrig.formats.internal.recording.CurrentSteps;

/** Counts how often a cell's voltage follows a step of its current, which shows which way the current is signed. */
public final class VoltageResponse {
    private final CurrentSteps steps = new CurrentSteps();

    public void add(double voltageV, double currentA) {
        steps.add(voltageV, currentA);
    }

    public long steps() {
        return steps.count();
    }

    /** Whether the voltage nearly always falls when the current rises. */
    public boolean opposes() {
        return steps.opposes();
    }
}
