package cellrig.hil.internal.conversion;

import cellrig.formats.RecordedRow;

/**
 * A row with its place in the calendar and in the schedule. Whatever the file does not give is NaN.
 *
 * @param step a number that changes with each step
 * @param stepId the schedule's number for the step, which may recur
 */
record BdfRow(RecordedRow values, double unixS, double cycle, double step, double stepId) {
    double timeS() {
        return values.timeS();
    }

    double voltageV() {
        return values.voltageV();
    }

    double currentA() {
        return values.currentA();
    }
}
