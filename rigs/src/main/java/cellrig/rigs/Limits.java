package cellrig.rigs;

import cellrig.formats.Dimension;
import cellrig.formats.Location;
import cellrig.formats.Quantity;
import cellrig.formats.Range;
import cellrig.formats.YamlMap;
import cellrig.formats.YamlValue;

/** What must never be exceeded. Passing any of these trips the run. Voltage is that of the whole pack. */
public record Limits(Range voltageV, Range currentA, Range temperatureC, Location where) {
    private static final double MARGIN_V = 0.05;

    /** A little beyond the cell's own ratings. */
    static Limits around(Cell cell, int seriesCells, Location where) {
        Range voltageV =
                new Range(cell.voltageV().low() - MARGIN_V, cell.voltageV().high() + MARGIN_V);
        return new Limits(voltageV.times(seriesCells), cell.currentA(), cell.temperatureC(), where);
    }

    /** A real rig must state every limit. A simulated one takes those that it leaves out from {@code usual}. */
    static Limits read(YamlValue block, Limits usual, double capacityAh, boolean real) {
        YamlMap map = block.map().only("voltage", "current", "temperature");
        if (real) {
            map.required("voltage", usual.voltageV.describe(Dimension.VOLTAGE));
            map.required("current", usual.currentA.describe(Dimension.CURRENT));
            map.required("temperature", usual.temperatureC.describe(Dimension.TEMPERATURE));
        }
        return new Limits(
                map.optional("voltage")
                        .map(range -> Range.read(range, end -> end.positive(Dimension.VOLTAGE)))
                        .orElse(usual.voltageV),
                map.optional("current")
                        .map(range -> currents(range, capacityAh))
                        .orElse(usual.currentA),
                map.optional("temperature")
                        .map(range -> Range.read(range, YamlValue::celsius))
                        .orElse(usual.temperatureC),
                map.location());
    }

    static Range currents(YamlValue value, double capacityAh) {
        Range range = Range.read(value, end -> {
            Quantity current = end.quantity(Dimension.CURRENT, Dimension.C_RATE);
            return current.dimension() == Dimension.C_RATE ? current.value() * capacityAh : current.value();
        });
        if (!range.contains(0)) {
            throw value.location()
                    .error(
                            "the range of current does not include zero",
                            "Discharge is negative: write it like [-10 A, 3 A].");
        }
        return range;
    }

    String toYaml() {
        return "{voltage: " + voltageV.describe(Dimension.VOLTAGE) + ", current: "
                + currentA.describe(Dimension.CURRENT) + ", temperature: "
                + temperatureC.describe(Dimension.TEMPERATURE) + "}";
    }
}
