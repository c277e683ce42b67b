package cellrig.formats.internal.recording;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Chooses, after a pass through the file, the reading of its counters that agrees with the current. */
final class CounterChoice {
    /** A less likely reading must fit better by this much. */
    private static final double MARGIN = 0.002;

    private CounterChoice() {}

    /** Empty if there is no counter to believe. */
    static Optional<Counted.Reading> of(RowDecoder pass, Counted counted, List<String> notes) {
        ColumnMapping columns = pass.columns();
        List<NetCounter> counters = pass.counters(counted);
        if (counters.isEmpty()) {
            return Optional.empty();
        }
        List<NetCounter> possible =
                counters.stream().filter(one -> !one.isOfAnotherForm()).toList();
        NetCounter best = (possible.isEmpty() ? counters : possible).get(0);
        double factor = 1;
        double misfit = Double.POSITIVE_INFINITY;
        for (NetCounter counter : possible) {
            for (double one : factors(counter.reading(), columns)) {
                double off = Math.abs(counter.check().ratio() * one - 1);
                // In a coarse log, a closer fit is chance.
                boolean better = Double.isInfinite(misfit)
                        || (off < misfit - MARGIN && !counter.check().isCoarse());
                if (better && counter.check().gives(1 / one)) {
                    best = counter;
                    factor = one;
                    misfit = off;
                }
            }
        }
        boolean confirmed = Double.isFinite(misfit);
        if (!confirmed && best.check().contradicts()) {
            notes.add(best.bothFigures() + ", so the counter was left out");
            return Optional.empty();
        }
        if (!confirmed && best.reading().roles().stream().anyMatch(columns::needsUnit)) {
            return Optional.empty();
        }
        if (factor < 0) {
            notes.add(best.headings() + " counts against the current, so its sign was turned");
        }
        for (ColumnRole role : best.reading().roles()) {
            if (columns.isUnitless(role)) {
                notes.add(columns.heading(role) + " has no unit, and was taken to be in "
                        + (Math.abs(factor) < 1 ? "m" : "") + counted.unit()
                        + (confirmed ? ", as the current shows" : ""));
            }
        }
        return Optional.of(best.reading().settled(factor, best.check().peakRate()));
    }

    /** What a reading may be multiplied by without going against its heading. */
    private static List<Double> factors(Counted.Reading reading, ColumnMapping columns) {
        List<Double> sizes = reading.roles().stream().allMatch(columns::isUnitless) ? List.of(1.0, 1e-3) : List.of(1.0);
        return reading.form() == Counted.Form.SIGNED
                ? sizes.stream().flatMap(size -> Stream.of(size, -size)).toList()
                : sizes;
    }
}
