package cellrig.formats.internal.recording;

import cellrig.formats.Decimals;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A quantity that cyclers count, and the roles of the columns that count it. */
enum Counted {
    CHARGE(
            "Ah",
            ColumnRole.NET_CAPACITY,
            ColumnRole.CHARGE_CAPACITY,
            ColumnRole.DISCHARGE_CAPACITY,
            ColumnRole.CAPACITY),
    ENERGY("Wh", ColumnRole.NET_ENERGY, ColumnRole.CHARGE_ENERGY, ColumnRole.DISCHARGE_ENERGY, ColumnRole.ENERGY);

    private final String unit;
    private final ColumnRole net;
    private final ColumnRole in;
    private final ColumnRole out;
    private final ColumnRole eitherWay;

    /** How a counter counts. */
    enum Form {
        SIGNED,
        /** One column for what goes in, and one for what comes out. */
        PAIR,
        UNSIGNED
    }

    /**
     * One way of reading a file's counters.
     *
     * @param scale negative for a counter that runs against the current
     * @param peakRate the file's largest current or power, or 0 while that is not known
     */
    record Reading(Counted counted, Form form, List<ColumnRole> roles, double scale, double peakRate) {
        Reading(Counted counted, Form form, List<ColumnRole> roles) {
            this(counted, form, roles, 1, 0);
        }

        Reading settled(double newScale, double newPeakRate) {
            return new Reading(counted, form, roles, newScale, newPeakRate);
        }
    }

    Counted(String unit, ColumnRole net, ColumnRole in, ColumnRole out, ColumnRole eitherWay) {
        this.unit = unit;
        this.net = net;
        this.in = in;
        this.out = out;
        this.eitherWay = eitherWay;
    }

    static boolean isCounter(ColumnRole role) {
        return CHARGE.roles().contains(role) || ENERGY.roles().contains(role);
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    String amount(double value) {
        return Decimals.significant(value, 4) + " " + unit;
    }

    String unit() {
        return unit;
    }

    List<ColumnRole> roles() {
        return List.of(net, in, out, eitherWay);
    }

    List<ColumnRole> pair() {
        return List.of(in, out);
    }

    /** The ways that this file's counters could be meant, the likeliest first. A heading seldom tells its form. */
    List<Reading> readings(ColumnMapping columns) {
        return Stream.of(
                        new Reading(this, Form.SIGNED, List.of(net)),
                        new Reading(this, Form.PAIR, pair()),
                        new Reading(this, Form.UNSIGNED, List.of(eitherWay)),
                        new Reading(this, Form.SIGNED, List.of(eitherWay)),
                        new Reading(this, Form.UNSIGNED, List.of(net)))
                .filter(reading -> reading.roles().stream().allMatch(role -> columns.count(role) > 0))
                .toList();
    }
}
