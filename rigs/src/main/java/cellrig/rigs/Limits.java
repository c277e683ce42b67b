package cellrig.rigs;

import cellrig.formats.Dimension;
import cellrig.formats.Location;
import cellrig.formats.Quantity;
import cellrig.formats.Range;
import cellrig.formats.YamlMap;
import cellrig.formats.YamlValue;
import java.util.function.Function;

/**
 * What must never be exceeded. Passing any of these trips the run.
 *
 * @param voltageV of the whole pack
 * @param cellVoltageV of each of its cells, where they are measured
 * @param chargeAboveC the coldest that the cell may be while it charges
 */
public record Limits(
        Range voltageV,
        Range cellVoltageV,
        Range currentA,
        Range temperatureC,
        double riseKPerMin,
        double chargeAboveC,
        Location where) {
    private static final double MARGIN_V = 0.05;
    private static final double USUAL_RISE_K_PER_MIN = 5;

    /** A little beyond the cell's own ratings. */
    static Limits around(Cell cell, int seriesCells, Location where) {
        Range cellV =
                new Range(cell.voltageV().low() - MARGIN_V, cell.voltageV().high() + MARGIN_V);
        return new Limits(
                cellV.times(seriesCells), cellV, cell.currentA(), cell.temperatureC(), USUAL_RISE_K_PER_MIN, 0, where);
    }

    /** A real rig must state voltage, current and temperature. Whatever else is left out comes from {@code usual}. */
    static Limits read(YamlValue block, Limits usual, int seriesCells, double capacityAh, boolean real) {
        YamlMap map = block.map()
                .only("voltage", "cell_voltage", "current", "temperature", "temperature_rise", "charge_above");
        if (real) {
            map.required("voltage", usual.voltageV.describe(Dimension.VOLTAGE));
            map.required("current", usual.currentA.describe(Dimension.CURRENT));
            map.required("temperature", usual.temperatureC.describe(Dimension.TEMPERATURE));
        }
        Function<YamlValue, Range> volts = range -> Range.read(range, end -> end.positive(Dimension.VOLTAGE));
        Range voltageV = map.optional("voltage").map(volts).orElse(usual.voltageV);
        return new Limits(
                voltageV,
                map.optional("cell_voltage").map(volts).orElse(seriesCells == 1 ? voltageV : usual.cellVoltageV),
                map.optional("current")
                        .map(range -> currents(range, capacityAh))
                        .orElse(usual.currentA),
                map.optional("temperature")
                        .map(range -> Range.read(range, YamlValue::celsius))
                        .orElse(usual.temperatureC),
                map.optional("temperature_rise")
                        .map(rise -> rise.positive(Dimension.HEATING))
                        .orElse(usual.riseKPerMin),
                map.optional("charge_above").map(YamlValue::celsius).orElse(usual.chargeAboveC),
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

    /** A kelvin of slack lets a test run at the limit itself. A temperature that is not known is not too cold. */
    public boolean isTooColdToCharge(double celsius) {
        return celsius < chargeAboveC - 1;
    }

    public String toYaml() {
        return "{voltage: " + voltageV.describe(Dimension.VOLTAGE) + ", cell_voltage: "
                + cellVoltageV.describe(Dimension.VOLTAGE) + ", current: " + currentA.describe(Dimension.CURRENT)
                + ", temperature: " + temperatureC.describe(Dimension.TEMPERATURE) + ", temperature_rise: "
                + new Quantity(riseKPerMin, Dimension.HEATING)
                + ", charge_above: " + new Quantity(chargeAboveC, Dimension.TEMPERATURE) + "}";
    }
}
