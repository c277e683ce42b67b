package cellrig.rigs;

import static java.util.Objects.requireNonNull;

import cellrig.estimators.model.CellModel;
import cellrig.formats.Decimals;
import cellrig.formats.Dimension;
import cellrig.formats.Quantity;
import cellrig.formats.Range;
import cellrig.formats.YamlValue;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes a fit into the text of a cell file. */
public final class FittedCellText {
    /** A top-level key with all the lines that belong to it. */
    private static final Pattern FITTED_BLOCK =
            Pattern.compile("(?m)^(fitted|circuit|detailed_circuit):.*\\R?(?:[ \\t].*\\R?|\\R)*+");

    private FittedCellText() {}

    /** The ratings of a new cell. */
    public static String ratings(CellModel model, Range voltageV) {
        return "format: 1\n"
                + "capacity: " + new Quantity(model.capacityAh(), Dimension.CHARGE) + "\n"
                + "energy: " + new Quantity(Decimals.round(model.energyWh(), 4), Dimension.ENERGY) + "\n"
                + "voltage: " + voltageV.describe(Dimension.VOLTAGE)
                + "  # runs stop at these: check them against the data sheet\n";
    }

    /** A cell file's text with this fit in place of any earlier one. Everything else, comments too, stays. */
    public static String withFit(String cellText, CellModel model, String method, List<String> recordings) {
        return FITTED_BLOCK.matcher(cellText).replaceAll("").stripTrailing() + "\n\n"
                + "fitted:\n"
                + "  method: " + method + "\n"
                + CircuitYaml.write(model.coverage())
                + recordings.stream()
                        .map(name -> "    - " + YamlValue.scalar(name) + "\n")
                        .collect(Collectors.joining("", "  from:\n", ""))
                + "\ncircuit:\n" + CircuitYaml.write(requireNonNull(model.circuit()))
                + "\ndetailed_circuit:\n" + CircuitYaml.write(requireNonNull(model.detailedCircuit()));
    }
}
