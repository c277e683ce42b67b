package cellrig.formats;

import java.util.Set;

/** The net charge or energy of a recording, from whichever kind of counter it has. */
final class NetFlow {
    private final Columns columns;
    private final Kinds kinds;
    private final Counter signed;
    private final Growing charged = new Growing();
    private final Growing discharged = new Growing();
    private double net;

    /** The roles that count one quantity. */
    record Kinds(String what, Role net, Role charge, Role discharge, Role eitherWay) {
        static final Kinds CHARGE =
                new Kinds("charge", Role.NET_CAPACITY, Role.CHARGE_CAPACITY, Role.DISCHARGE_CAPACITY, Role.CAPACITY);
        static final Kinds ENERGY =
                new Kinds("energy", Role.NET_ENERGY, Role.CHARGE_ENERGY, Role.DISCHARGE_ENERGY, Role.ENERGY);
    }

    /** A counter that only grows, until the cycler sets it back to zero. */
    private static final class Growing {
        private double last;

        /** A short step may pass the reading of the one before, so at a new step the flow decides. */
        double gain(double reading, double expected, boolean newStep) {
            if (Double.isNaN(reading)) {
                return 0;
            }
            double now = Math.abs(reading);
            boolean reset = (newStep || now < last) && Math.abs(now - expected) < Math.abs(now - last - expected);
            double gain = reset ? now : now - last;
            last = now;
            return gain;
        }
    }

    NetFlow(Columns columns, Kinds kinds, Set<String> notes) {
        this.columns = columns;
        this.kinds = kinds;
        signed = new Counter(kinds.what(), notes);
    }

    /** At the present row; NaN without a counter. {@code turned} says that the file counts discharge as positive. */
    double total(double ratePerHour, double hours, boolean newStep, boolean turned) {
        double flow = Double.isNaN(ratePerHour * hours) ? 0 : ratePerHour * hours;
        if (columns.count(kinds.net()) > 0) {
            double reading = columns.value(kinds.net());
            return signed.continued(turned ? 0 - reading : reading, ratePerHour, hours);
        } else if (columns.count(kinds.charge()) > 0 && columns.count(kinds.discharge()) > 0) {
            net += charged.gain(columns.value(kinds.charge()), Math.max(0, flow), newStep)
                    - discharged.gain(columns.value(kinds.discharge()), Math.max(0, -flow), newStep);
        } else if (columns.count(kinds.eitherWay()) > 0) {
            double gain = charged.gain(columns.value(kinds.eitherWay()), Math.abs(flow), newStep);
            net += ratePerHour > 0 ? gain : ratePerHour < 0 ? -gain : 0;
        } else {
            return Double.NaN;
        }
        return net;
    }
}
