package cellrig.rigs;

import static java.util.Objects.requireNonNull;

import cellrig.estimators.Recording;
import cellrig.estimators.model.CellModel;
import cellrig.formats.Decimals;
import cellrig.formats.Dimension;
import cellrig.formats.Quantity;
import cellrig.formats.Range;
import cellrig.formats.YamlValue;
import cellrig.rigs.internal.cellfile.CircuitYaml;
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
                + "energy: "
                + new Quantity(Decimals.round(model.energyWh(), model.energyWh() < 1 ? 8 : 4), Dimension.ENERGY) + "\n"
                + "voltage: " + voltageV.describe(Dimension.VOLTAGE)
                + "  # runs stop at these: check them against the data sheet\n";
    }

    /** A cell file's text with this fit in place of any earlier one. Trained models go; everything else stays. */
    public static String withFit(String cellText, CellModel model, String method, List<Recording> recordings) {
        return FITTED_BLOCK
                        .matcher(ModelFile.withoutReference(cellText))
                        .replaceAll("")
                        .stripTrailing() + "\n\n"
                + "fitted:\n"
                + "  method: " + method + "\n"
                + CircuitYaml.write(model.coverage())
                + recordings.stream()
                        .map(recording -> "    - " + provenance(recording) + "\n")
                        .collect(Collectors.joining("", "  from:\n", ""))
                + "\ncircuit:\n" + CircuitYaml.write(requireNonNull(model.circuit()))
                + "\ndetailed_circuit:\n" + CircuitYaml.write(requireNonNull(model.detailedCircuit()));
    }

    /** Enough to know a recording again. */
    static String provenance(Recording recording) {
        return "{name: " + YamlValue.scalar(recording.name()) + ", rows: " + recording.size() + ", checksum: x"
                + recording.checksum() + "}";
    }
}
