package cellrig.formats.internal.table;

import cellrig.formats.Location;
import cellrig.formats.Spelling;
import cellrig.formats.Typography;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Which sheets of a workbook are wanted.
 *
 * @param name the user's choice, by name or by number from 1
 * @param isHeader knows the header of a sheet that could be meant
 */
public record SheetChoice(Purpose purpose, Optional<String> name, Predicate<List<String>> isHeader) {
    /** A sheet under other headings that is this many times shorter than the longest is no rival to it. */
    private static final int MUCH_SHORTER = 4;

    public enum Purpose {
        /** One cell's record, on as many sheets as it runs over. */
        RECORDING,
        /** One sheet: the first that could be meant. */
        TABLE
    }

    /** The sheets to read, in order. None if no sheet has rows of numbers. */
    List<SheetOutline> among(List<SheetOutline> all, Location where) {
        List<SheetOutline> numeric =
                all.stream().filter(sheet -> !sheet.rows().isEmpty()).toList();
        if (name.isPresent()) {
            SheetOutline chosen = named(name.get(), all, where);
            return purpose == Purpose.TABLE || !numeric.contains(chosen)
                    ? List.of(chosen)
                    : records(numeric).stream()
                            .filter(record -> record.contains(chosen))
                            .map(record -> chosen.header().isEmpty()
                                    ? record
                                    : record.subList(record.indexOf(chosen), record.size()))
                            .findFirst()
                            .orElseThrow();
        }
        if (purpose == Purpose.TABLE) {
            List<SheetOutline> tables =
                    preferring(numeric, sheet -> sheet.isKnown() || sheet.rows().size() > 1);
            return preferring(tables, sheet -> sheet.isKnown() || sheet.header().isEmpty()).stream()
                    .limit(1)
                    .toList();
        }
        return theRecord(numeric, where);
    }

    /** Names the sheets that were read and those that were not. Empty if there is nothing else in the workbook. */
    Optional<String> note(List<SheetOutline> all, List<SheetOutline> read) {
        List<SheetOutline> left = all.stream()
                .filter(sheet -> !sheet.isBlank() && !read.contains(sheet))
                .toList();
        if (read.isEmpty() || (left.isEmpty() && read.size() == 1)) {
            return Optional.empty();
        }
        String note = sheets(read) + (read.size() == 1 ? " was read" : " were read as one record");
        if (!left.isEmpty()) {
            note += "; " + sheets(left) + (left.size() == 1 ? " was" : " were") + " left out";
        }
        List<SheetOutline> others = left.stream()
                .filter(sheet -> sheet.isKnown() && !sheet.isSummary())
                .toList();
        return Optional.of(
                purpose == Purpose.TABLE || name.isPresent() || others.isEmpty()
                        ? note
                        : note + ". There are more records on " + sheets(others) + ", which --sheet can choose");
    }

    private static List<SheetOutline> theRecord(List<SheetOutline> numeric, Location where) {
        List<List<SheetOutline>> records =
                preferring(records(numeric), record -> record.get(0).isKnown());
        records = preferring(records, record -> !record.get(0).isSummary());
        records = preferring(records, record -> SheetSeam.hasClock(record.get(0)));
        if (records.size() < 2) {
            return records.isEmpty() ? List.of() : records.get(0);
        }
        List<SheetOutline> longest = Collections.max(records, Comparator.comparingLong(SheetChoice::length));
        List<List<SheetOutline>> rivals = records.stream()
                .filter(record -> MUCH_SHORTER * length(record) > length(longest)
                        || record.get(0).header().equals(longest.get(0).header()))
                .toList();
        // A record that goes on under other headings is one cell's. Its first part is read, and the rest is named.
        boolean oneCell = IntStream.range(1, rivals.size())
                .allMatch(i -> continues(rivals.get(i - 1), rivals.get(i).get(0)));
        if (oneCell || !longest.get(0).isKnown()) {
            return rivals.get(0);
        }
        List<SheetOutline> starts = rivals.stream().map(record -> record.get(0)).toList();
        throw where.error(
                sheets(starts) + " hold separate records, perhaps of different cells",
                "Choose one, like --sheet " + Location.quote(starts.get(0).name()) + ".");
    }

    /** Groups sheets into records. One that could continue either of two records continues neither. */
    private static List<List<SheetOutline>> records(List<SheetOutline> sheets) {
        List<List<SheetOutline>> records = new ArrayList<>();
        for (SheetOutline sheet : sheets) {
            List<List<SheetOutline>> fitting = preferring(
                    records.stream()
                            .filter(record -> hasSameColumns(record.get(0), sheet) && continues(record, sheet))
                            .toList(),
                    record -> sheet.name().startsWith(record.get(0).name()));
            if (fitting.size() == 1) {
                fitting.get(0).add(sheet);
            } else {
                records.add(new ArrayList<>(List.of(sheet)));
            }
        }
        return records;
    }

    private static boolean hasSameColumns(SheetOutline first, SheetOutline sheet) {
        return sheet.header().isEmpty()
                ? RowShapes.filledWidth(sheet.rows().get(0))
                        == RowShapes.filledWidth(first.rows().get(0))
                : sheet.header().equals(first.header()) && sheet.units().equals(first.units());
    }

    private static boolean continues(List<SheetOutline> record, SheetOutline sheet) {
        return new SheetSeam(record.get(0), record.get(record.size() - 1), sheet).continues();
    }

    private static long length(List<SheetOutline> record) {
        return record.stream().mapToLong(SheetOutline::length).sum();
    }

    private static SheetOutline named(String name, List<SheetOutline> all, Location where) {
        String wanted = Typography.plain(name);
        return all.stream()
                .filter(sheet -> Typography.plain(sheet.name()).equalsIgnoreCase(wanted))
                .findFirst()
                .or(() -> IntStream.range(0, all.size())
                        .filter(i -> wanted.equals(Integer.toString(i + 1)))
                        .mapToObj(all::get)
                        .findFirst())
                .orElseThrow(() -> where.error(
                        "there is no sheet " + Location.quote(name),
                        Spelling.remedy(
                                wanted,
                                all.stream()
                                        .map(sheet -> Typography.plain(sheet.name()))
                                        .toList())));
    }

    /** Those that pass, or all if none does. */
    private static <T> List<T> preferring(List<T> all, Predicate<T> test) {
        List<T> passing = all.stream().filter(test).toList();
        return passing.isEmpty() ? all : passing;
    }

    private static String sheets(List<SheetOutline> sheets) {
        List<String> names =
                sheets.stream().map(sheet -> Location.quote(sheet.name())).toList();
        int last = names.size() - 1;
        return last == 0
                ? "sheet " + names.get(0)
                : "sheets " + String.join(", ", names.subList(0, last)) + " and " + names.get(last);
    }
}
