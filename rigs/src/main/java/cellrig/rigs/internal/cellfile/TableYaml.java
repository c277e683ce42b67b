package cellrig.rigs.internal.cellfile;

import cellrig.estimators.model.Axis;
import cellrig.estimators.model.Table;
import cellrig.formats.Decimals;
import cellrig.formats.Dimension;
import cellrig.formats.Location;
import cellrig.formats.Quantity;
import cellrig.formats.Unit;
import cellrig.formats.YamlMap;
import cellrig.formats.YamlValue;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A parameter in a cell file: one quantity, or a table by state of charge and temperature. */
final class TableYaml {
    private static final int MOST_KNOTS = 1000;
    private static final Axis ANY = new Axis(0);

    private TableYaml() {}

    static Table read(YamlValue value, Dimension dimension) {
        if (!value.isMap()) {
            return Table.constant(notNegative(value.quantity(dimension).value(), value));
        }
        YamlMap map = value.map().only("unit", "temperatures", "by_soc", "values");
        YamlValue spelling = map.required("unit", dimension == Dimension.RESISTANCE ? "mOhm" : "V");
        Unit unit = Unit.named(spelling.text())
                .filter(known -> known.dimension() == dimension)
                .orElseThrow(() -> spelling.location()
                        .error(
                                Location.quote(spelling.text()) + " is the wrong unit here",
                                "Write one like that of " + new Quantity(1, dimension) + "."));
        Axis temperatures = map.optional("temperatures")
                .map(list -> axis(list.items(), YamlValue::celsius, list))
                .orElse(ANY);
        if (map.has("values")) {
            return new Table(
                    ANY,
                    temperatures,
                    row(map.only("unit", "temperatures", "values").required("values", ""), 0, temperatures, unit)
                            .toArray());
        }
        YamlValue rows = map.required("by_soc", "[[0, 3.0], [1, 4.2]]");
        double[] values = rows.items().stream()
                .flatMapToDouble(row -> row(row, 1, temperatures, unit))
                .toArray();
        return new Table(axis(rows.items(), row -> row.items().get(0).fraction(), rows), temperatures, values);
    }

    /** Lines that follow a key, at the given indent. */
    static String write(Table table, String unitName, String indent) {
        double perUnit = Unit.named(unitName).orElseThrow().scale();
        int columns = table.temperatureC().size();
        // The OCV's flat stretches rise by a quarter of a millivolt a knot, which must survive the rounding.
        int digits = unitName.equals("V") ? 6 : 4;
        IntFunction<String> row = i -> joined(columns, j -> Decimals.significant(table.value(i, j) / perUnit, digits));
        StringBuilder text = new StringBuilder("\n" + indent + "unit: " + unitName + "\n");
        text.append(indent + "temperatures: ["
                + joined(columns, j -> Decimals.significant(table.temperatureC().knot(j), 4)) + "]\n");
        if (table.soc().size() == 1) {
            return text + indent + "values: [" + row.apply(0) + "]\n";
        }
        text.append(indent + "by_soc:\n");
        for (int i = 0; i < table.soc().size(); i++) {
            text.append(String.format(
                    Locale.ROOT, "%s  - [%.3f, %s]\n", indent, table.soc().knot(i), row.apply(i)));
        }
        return text.toString();
    }

    private static String joined(int count, IntFunction<String> item) {
        return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(", "));
    }

    private static DoubleStream row(YamlValue row, int leading, Axis temperatures, Unit unit) {
        List<YamlValue> cells = row.items();
        if (cells.size() != leading + temperatures.size()) {
            throw row.location()
                    .error(
                            "the row has " + cells.size() + " numbers, not " + (leading + temperatures.size()),
                            "Give " + (leading == 1 ? "the state of charge, then " : "")
                                    + "one value for each temperature.");
        }
        return cells.stream().skip(leading).mapToDouble(cell -> notNegative(unit.toBase(cell.number()), cell));
    }

    private static Axis axis(List<YamlValue> items, ToDoubleFunction<YamlValue> knot, YamlValue list) {
        if (items.isEmpty() || items.size() > MOST_KNOTS) {
            throw list.location().error("a table has 1 to " + MOST_KNOTS + " knots each way", "Add or remove some.");
        }
        double[] knots = items.stream().mapToDouble(knot).toArray();
        for (int i = 1; i < knots.length; i++) {
            if (knots[i] <= knots[i - 1]) {
                throw items.get(i)
                        .location()
                        .error("the knots do not rise", "Sort them from lowest to highest, each once.");
            }
        }
        return new Axis(knots);
    }

    private static double notNegative(double number, YamlValue value) {
        if (number < 0) {
            throw value.location().error("the value is negative", "Give zero or more.");
        }
        return number;
    }
}
