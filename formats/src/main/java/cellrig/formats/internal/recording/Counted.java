package cellrig.formats.internal.recording;

import cellrig.formats.Decimals;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A quantity that cyclers count, and the roles of the columns that count it. */
enum Counted {
    CHARGE("Ah", ColumnRole.NET_CAPACITY, ColumnRole.CHARGE_CAPACITY, ColumnRole.DISCHARGE_CAPACITY, ColumnRole.CAPACITY),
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

    /** One way of reading a file's counters. {@code scale} is negative for one that counts discharge as positive. */
    record Reading(Counted counted, Form form, List<ColumnRole> roles, double scale) {
        Reading times(double factor) {
            return new Reading(counted, form, roles, scale * factor);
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
                        new Reading(this, Form.SIGNED, List.of(net), 1),
                        new Reading(this, Form.PAIR, pair(), 1),
                        new Reading(this, Form.UNSIGNED, List.of(eitherWay), 1),
                        new Reading(this, Form.SIGNED, List.of(eitherWay), 1),
                        new Reading(this, Form.UNSIGNED, List.of(net), 1))
                .filter(reading -> reading.roles().stream().allMatch(role -> columns.count(role) > 0))
                .toList();
    }
}
