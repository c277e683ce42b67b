package cellrig.formats.internal.recording;

/**
 * Tells which way a current with no sign flows, from which of two counters grows. A step's first row shows that only
 * in the rows after it, so the scout reads the same file a little ahead.
 */
final class CounterScout implements AutoCloseable {
    private final ColumnMapping ahead;
    private double lastIn = Double.NaN;
    private double lastOut = Double.NaN;
    private double lastA = Double.NaN;
    /** The line of the latest row in which just one counter grew, and which one did. */
    private long line;

    private int direction;
    private boolean ended;

    CounterScout(ColumnMapping ahead) {
        this.ahead = ahead;
    }

    /** 1 for charge and -1 for discharge, in the row at this line. Rows are asked for in order. */
    int direction(long rowLine, double currentA) {
        // Where the current has just changed, what grew up to this row may belong to the step before.
        boolean steady = Math.abs(currentA - lastA) <= 0.1 * Math.abs(currentA);
        lastA = currentA;
        while (!ended && line < (steady ? rowLine : rowLine + 1)) {
            advance();
        }
        return direction;
    }

    @Override
    public void close() {
        ahead.table().close();
    }

    private void advance() {
        ended = !ahead.table().next() || ahead.table().isTornLastRow();
        if (ended) {
            return;
        }
        double in = Math.abs(ahead.value(ColumnRole.CHARGE_CAPACITY));
        double out = Math.abs(ahead.value(ColumnRole.DISCHARGE_CAPACITY));
        if (grew(lastIn, in) != grew(lastOut, out)) {
            direction = grew(lastIn, in) ? 1 : -1;
            line = ahead.table().location().line();
        }
        lastIn = in;
        lastOut = out;
    }

    /** One that was set back to zero may have grown since. */
    private static boolean grew(double last, double now) {
        return now > last || (now < last && now > 0);
    }
}
