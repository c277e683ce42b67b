package cellrig.formats.internal.recording;

import cellrig.formats.BadInputException;
import cellrig.formats.Dimension;
import cellrig.formats.RecordedRow;
import cellrig.formats.Unit;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Reads a recording through before it is used, to settle its units, its sign and its counters from its own rows. */
public final class Survey {
    /** What a wrong unit of time or of current multiplies a charge by. */
    private static final List<Double> TIME_SLIPS = List.of(60.0, 3600.0, 1e-3);

    private static final List<Double> CURRENT_SLIPS = List.of(1e-3, 1e-6);
    private static final List<Double> ANY_SLIP = List.of(60.0, 3600.0, 1e3, 1e6, 1 / 60.0, 1 / 3600.0, 1e-3, 1e-6);

    private final Supplier<ColumnMapping> opener;
    private final Map<ColumnRole, Unit> units = new EnumMap<>(ColumnRole.class);
    private final List<String> notes = new ArrayList<>();
    private CurrentSignDetector.Sign sign = CurrentSignDetector.Sign.KEPT;
    private CurrentSignDetector detector = new CurrentSignDetector();

    private boolean clockRunsOn;

    private Survey(Supplier<ColumnMapping> opener) {
        this.opener = opener;
    }

    /** {@code opener} opens the file anew at each call. Plain BDF leaves nothing to settle, and is read only once. */
    public static RowDecoder open(Supplier<ColumnMapping> opener) {
        ColumnMapping columns = opener.get();
        if (columns.isBdf()
                && columns.overrides().isEmpty()
                && !columns.looksLikeMillivolts()
                && (columns.count(ColumnRole.DATE) == 0 || !Double.isNaN(firstRowsUnixS(columns)))
                && columns.count(ColumnRole.STATE) == 0
                && readings(columns).stream().allMatch(reading -> isPlain(reading, columns))) {
            return plain(columns, opener);
        }
        Findings findings = new Survey(opener).findings(columns);
        return new RowDecoder(opener.get(), opener, findings, false);
    }

    /** Whether the headings say how it counts, and neither of a pair is empty. */
    private static boolean isPlain(Counted.Reading reading, ColumnMapping columns) {
        return reading.roles().stream()
                .noneMatch(role -> columns.isUnitless(role)
                        || role == ColumnRole.CAPACITY
                        || role == ColumnRole.ENERGY
                        || (reading.form() == Counted.Form.PAIR
                                && columns.header()
                                        .firstText(columns.index(role, 0))
                                        .isEmpty()));
    }

    private static double firstRowsUnixS(ColumnMapping columns) {
        int index = columns.index(ColumnRole.DATE, 0);
        DateColumn dates = new DateColumn(columns.header().letters(index));
        return dates.seconds(columns.header().firstText(index)) + dates.firstUnixS("");
    }

    private static RowDecoder plain(ColumnMapping columns, Supplier<ColumnMapping> opener) {
        double firstUnixS = columns.count(ColumnRole.DATE) == 0 ? Double.NaN : firstRowsUnixS(columns);
        List<Counted.Reading> counters = Stream.of(Counted.values())
                .flatMap(counted -> counted.readings(columns).stream().limit(1))
                .toList();
        return new RowDecoder(
                columns,
                opener,
                new Findings(Map.of(), CurrentSignDetector.Sign.KEPT, false, counters, firstUnixS, List.of()),
                true);
    }

    /** For a file whose rows have been handed out already. */
    static void requireAgreement(RowDecoder pass) {
        requireOneClock(pass);
        requirePossibleVoltages(pass);
        for (Counted counted : Counted.values()) {
            for (NetCounter counter : pass.counters(counted)) {
                if (counter.check().contradicts() && pass.voltageCheck().moved()) {
                    throw notBoth(pass, counter);
                }
                if (counter.check().missedJump() != 0) {
                    throw pass.columns()
                            .where()
                            .error(
                                    counter.headings() + " jumps by "
                                            + counted.amount(counter.check().missedJump())
                                            + " before any current flows",
                                    "To ignore the jump, pass --columns positive=charge: the file is then read twice.");
                }
            }
        }
    }

    private Findings findings(ColumnMapping first) {
        Optional<Boolean> positiveCharges = first.overrides().positiveCharges();
        sign = positiveCharges.orElse(true) ? CurrentSignDetector.Sign.KEPT : CurrentSignDetector.Sign.REVERSED;
        RowDecoder pass = pass(first);
        if (pass.clockRanOn()
                && !first.header().letters(first.index(first.clock(), 0)).contains("step")
                && first.overrides().of(first.clock()).isEmpty()) {
            clockRunsOn = true;
            pass = pass(opener.get());
        }
        boolean stale = settleTimeByDates(pass);
        // Units come first, so that one message has them all; but a counter can only settle one once the sign is known.
        if (pass.counters(Counted.CHARGE).isEmpty()) {
            requireUnits(pass.columns());
        }
        if (positiveCharges.isEmpty() && (!first.isBdf() || first.count(ColumnRole.STATE) > 0)) {
            Set<String> found = new LinkedHashSet<>();
            sign = detector.conclude(
                    first.resemblesBdf()
                            ? CurrentSignDetector.Habit.FIXED
                            : first.isOfKnownVendor()
                                    ? CurrentSignDetector.Habit.USUAL
                                    : CurrentSignDetector.Habit.NONE,
                    first.where(),
                    found);
            notes.addAll(found);
            stale |= sign != CurrentSignDetector.Sign.KEPT;
        }
        pass = stale ? passForCounters(pass) : pass;
        pass = settleByCounter(pass) ? passForCounters(pass) : pass;
        requireUnits(pass.columns());
        requirePossibleVoltages(pass);
        List<Counted.Reading> counters = new ArrayList<>();
        for (Counted counted : Counted.values()) {
            CounterChoice.of(pass, counted, notes).ifPresent(counters::add);
        }
        ColumnMapping columns = pass.columns();
        columns.essentials().filter(columns::isUnitless).forEach(role -> note(columns, role, 1, ""));
        return new Findings(units, sign, clockRunsOn, counters, firstUnixS(pass), notes);
    }

    private RowDecoder passForCounters(RowDecoder before) {
        return readings(before.columns()).isEmpty() ? before : pass(opener.get());
    }

    /** Reads to the end with what is known so far, following every reading of the counters. */
    private RowDecoder pass(ColumnMapping columns) {
        detector = new CurrentSignDetector();
        try (RowDecoder pass = new RowDecoder(
                columns,
                opener,
                new Findings(units, sign, clockRunsOn, readings(columns), Double.NaN, List.of()),
                false)) {
            boolean paired = !pass.counters(Counted.CHARGE).isEmpty()
                    && pass.counters(Counted.CHARGE).get(0).reading().form() == Counted.Form.PAIR;
            double lastAh = Double.NaN;
            for (RecordedRow row; (row = pass.next()) != null; ) {
                detector.add(row.voltageV(), row.currentA(), pass.direction());
                if (paired) {
                    detector.addCounted(row.currentA(), row.netAh() - lastAh);
                    lastAh = row.netAh();
                }
            }
            return pass;
        }
    }

    /** Gives whether the time has to be read in another unit. */
    private boolean settleTimeByDates(RowDecoder pass) {
        ColumnMapping columns = pass.columns();
        double factor = pass.clockCheck().factor();
        if (columns.isUnitless(columns.clock())
                && !ColumnRequest.symbol(new Unit(Dimension.TIME, factor, 0)).isEmpty()) {
            return settle(columns, columns.clock(), factor, columns.heading(ColumnRole.DATE));
        }
        requireOneClock(pass);
        return false;
    }

    /** Gives whether the time or the current has to be read in another unit. */
    private boolean settleByCounter(RowDecoder pass) {
        ColumnMapping columns = pass.columns();
        List<NetCounter> counters = pass.counters(Counted.CHARGE);
        boolean openTime = columns.isUnitless(columns.clock());
        boolean openCurrent = columns.isUnitless(ColumnRole.CURRENT);
        Optional<NetCounter> agreeing = giving(counters, 1);
        if (agreeing.isPresent()) {
            // A bare current and a bare counter would agree in mA and mAh as well.
            if (agreeing.get().reading().roles().stream().noneMatch(columns::isUnitless)) {
                Stream.of(columns.clock(), ColumnRole.CURRENT)
                        .filter(columns::isUnitless)
                        .forEach(role -> settle(columns, role, 1, agreeing.get().headings()));
            }
            return false;
        }
        for (double slip : ANY_SLIP) {
            NetCounter counter = giving(counters, slip).orElse(null);
            if (counter == null) {
                continue;
            }
            boolean openCounter = counter.reading().roles().stream().allMatch(columns::isUnitless);
            boolean time = openTime && TIME_SLIPS.contains(slip);
            boolean current = openCurrent && CURRENT_SLIPS.contains(slip);
            if (openCounter && slip == 1e3) {
                return false;
            } else if (time != current && !(current && openCounter && slip != 1e-3)) {
                return settle(columns, time ? columns.clock() : ColumnRole.CURRENT, slip, counter.headings());
            }
            throw notBoth(pass, counter);
        }
        return false;
    }

    private static Optional<NetCounter> giving(List<NetCounter> counters, double multiple) {
        return counters.stream()
                .filter(one -> !one.isOfAnotherForm())
                .filter(one -> one.check().gives(multiple) || one.check().gives(-multiple))
                .findFirst();
    }

    private boolean settle(ColumnMapping columns, ColumnRole role, double scale, String witness) {
        Unit unit = new Unit(Objects.requireNonNull(role.dimension()), scale, 0);
        note(columns, role, scale, ", which agrees with " + witness);
        units.put(role, unit);
        columns.settle(role, unit);
        return scale != 1;
    }

    private void note(ColumnMapping columns, ColumnRole role, double scale, String why) {
        notes.add(columns.heading(role) + " has no unit, and was taken to be in "
                + ColumnRequest.symbol(new Unit(Objects.requireNonNull(role.dimension()), scale, 0)) + why);
    }

    private double firstUnixS(RowDecoder pass) {
        ColumnMapping columns = pass.columns();
        if (columns.count(ColumnRole.DATE) == 0) {
            return Double.NaN;
        }
        double firstS = pass.dates()
                .firstUnixS(columns.overrides()
                        .of(ColumnRole.DATE)
                        .map(ColumnOverrides.Choice::unit)
                        .orElse(""));
        if (Double.isNaN(firstS)) {
            notes.add(columns.heading(ColumnRole.DATE) + " does not show whether the day or the month comes first, so"
                    + " the dates were left out. To keep them, pass --columns date="
                    + columns.header().reference(columns.index(ColumnRole.DATE, 0)) + ":dmy, or :mdy");
        }
        return firstS;
    }

    private static List<Counted.Reading> readings(ColumnMapping columns) {
        return Stream.of(Counted.values())
                .flatMap(counted -> counted.readings(columns).stream())
                .toList();
    }

    private static void requireUnits(ColumnMapping columns) {
        if (columns.essentials().anyMatch(columns::needsUnit) || columns.looksLikeMillivolts()) {
            throw columns.askForColumns();
        }
    }

    private static void requireOneClock(RowDecoder pass) {
        ColumnMapping columns = pass.columns();
        if (pass.clockCheck().showsAnotherUnit()) {
            throw columns.askForColumns(
                    columns.clock(),
                    pass.clockCheck().bothFigures(columns) + " (date=none ignores the dates)",
                    pass.clockCheck().factor());
        }
    }

    private static void requirePossibleVoltages(RowDecoder pass) {
        if (pass.voltageCheck().isMostlyImpossible() && !pass.columns().hasUsersUnit(ColumnRole.VOLTAGE)) {
            throw pass.columns()
                    .askForColumns(ColumnRole.VOLTAGE, pass.voltageCheck().impossibleRows(), 1e-3);
        }
    }

    private static BadInputException notBoth(RowDecoder pass, NetCounter counter) {
        return pass.columns()
                .where()
                .error(
                        counter.bothFigures(),
                        "Give the right unit or sign of the time, the current or the counter with --columns, or leave"
                                + " the counter out with --columns "
                                + counter.reading().roles().get(0).word() + "=none.");
    }
}
