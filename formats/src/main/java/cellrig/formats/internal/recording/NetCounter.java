package cellrig.formats.internal.recording;

import java.util.Set;

/** The net charge or energy of a recording, from whichever kind of counter it has. */
public final class NetCounter {
    private final ColumnMapping columns;
    private final Roles roles;
    private final SignedCounter signed;
    private final UnsignedCounter charged = new UnsignedCounter();
    private final UnsignedCounter discharged = new UnsignedCounter();
    private double net;

    /** The roles that count one quantity. */
    public record Roles(String what, ColumnRole net, ColumnRole charge, ColumnRole discharge, ColumnRole eitherWay) {
        public static final Roles CHARGE = new Roles(
                "charge",
                ColumnRole.NET_CAPACITY,
                ColumnRole.CHARGE_CAPACITY,
                ColumnRole.DISCHARGE_CAPACITY,
                ColumnRole.CAPACITY);
        public static final Roles ENERGY = new Roles(
                "energy",
                ColumnRole.NET_ENERGY,
                ColumnRole.CHARGE_ENERGY,
                ColumnRole.DISCHARGE_ENERGY,
                ColumnRole.ENERGY);
    }

    /** A counter that only grows, until the cycler sets it back to zero. */
    private static final class UnsignedCounter {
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

    public NetCounter(ColumnMapping columns, Roles roles, Set<String> notes) {
        this.columns = columns;
        this.roles = roles;
        signed = new SignedCounter(roles.what(), notes);
    }

    /** At the present row; NaN without a counter. {@code turned} says that the file counts discharge as positive. */
    public double total(double ratePerHour, double hours, boolean newStep, boolean reversed) {
        double flow = Double.isNaN(ratePerHour * hours) ? 0 : ratePerHour * hours;
        if (columns.count(roles.net()) > 0) {
            double reading = columns.value(roles.net());
            return signed.continued(reversed ? 0 - reading : reading, ratePerHour, hours);
        } else if (columns.count(roles.charge()) > 0 && columns.count(roles.discharge()) > 0) {
            net += charged.gain(columns.value(roles.charge()), Math.max(0, flow), newStep)
                    - discharged.gain(columns.value(roles.discharge()), Math.max(0, -flow), newStep);
        } else if (columns.count(roles.eitherWay()) > 0) {
            double gain = charged.gain(columns.value(roles.eitherWay()), Math.abs(flow), newStep);
            net += ratePerHour > 0 ? gain : ratePerHour < 0 ? -gain : 0;
        } else {
            return Double.NaN;
        }
        return net;
    }
}
