package cellrig.rigs;

import cellrig.estimators.Learned;
import cellrig.estimators.Recording;
import cellrig.estimators.Signal;
import cellrig.estimators.Training;
import cellrig.estimators.learn.KernelMachine;
import cellrig.estimators.learn.Network;
import cellrig.formats.Decimals;
import cellrig.formats.InputFile;
import cellrig.formats.Range;
import cellrig.formats.YamlMap;
import cellrig.formats.YamlValue;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A cell's trained models, with what they were trained on. The file is parsed only once a model is asked for. */
public final class ModelFile {
    private static final int FORMAT = 1;
    private static final int WEIGHTS_PER_LINE = 8;
    private static final Pattern REFERENCE = Pattern.compile("(?m)^models:.*\\R?");

    private final InputFile file;
    private @Nullable Map<String, Learned> models;

    private enum Kind {
        NETWORK,
        LSSVM
    }

    ModelFile(InputFile file) {
        this.file = file;
    }

    synchronized Optional<Learned> model(String name) {
        if (models == null) {
            YamlMap top = YamlValue.read(file)
                    .map()
                    .formatUpTo(FORMAT)
                    .only("format", "seed", "trained_on", "validated_on", "models");
            models = new HashMap<>();
            for (YamlValue entry : top.required("models", "[]").items()) {
                models.put(entry.map().required("name", "bp-ekf").text(), read(entry.map()));
            }
        }
        return Optional.ofNullable(models.get(name));
    }

    /** The text of a model file. */
    public static String text(Map<String, Learned> trained, Training.Split split, long seed) {
        StringBuilder text = new StringBuilder(
                "# Written by 'cellrig train'. These models suit only the circuits that the cell had then.\n");
        text.append("format: " + FORMAT + "\nseed: " + seed + "\n");
        text.append("trained_on:\n" + names(split.training()) + "validated_on:\n" + names(split.validation())
                + "models:\n");
        trained.forEach((name, model) -> text.append(text(name, model)));
        return text.toString();
    }

    /** A cell file's text, pointing at this model file in place of any other. */
    public static String referringTo(String cellText, String fileName) {
        return withoutReference(cellText).stripTrailing() + "\n\nmodels: " + YamlValue.scalar(fileName) + "\n";
    }

    static String withoutReference(String cellText) {
        return REFERENCE.matcher(cellText).replaceAll("");
    }

    private static String names(List<Recording> recordings) {
        return recordings.stream()
                .map(recording -> "  - " + FittedCellText.provenance(recording) + "\n")
                .collect(Collectors.joining());
    }

    private static String text(String name, Learned model) {
        StringBuilder text = new StringBuilder("  - name: " + name + "\n");
        text.append("    kind: " + (model.regressor() instanceof Network ? "network" : "lssvm") + "\n    inputs:\n");
        for (Learned.Input input : model.inputs()) {
            text.append("      - {signal: "
                    + input.signal().name().toLowerCase(Locale.ROOT).replace('_', '-') + ", range: ["
                    + number(input.lowest()) + ", " + number(input.highest()) + "]}\n");
        }
        text.append("    output: {offset: " + number(model.outputOffset()) + ", scale: " + number(model.outputScale())
                + "}\n");
        text.append("    validation: {rmse: " + number(model.validationRmse()) + ", without: "
                + number(model.baselineRmse()) + "}\n    weights: [");
        double[] weights = model.regressor().weights();
        for (int i = 0; i < weights.length; i++) {
            text.append(i == 0 ? "" : ",")
                    .append(i % WEIGHTS_PER_LINE == 0 ? "\n      " : " ")
                    .append(number(weights[i]));
        }
        return text + "]\n";
    }

    private static String number(double value) {
        return Decimals.significant(value, 9);
    }

    private static Learned read(YamlMap map) {
        map.only("name", "kind", "inputs", "output", "validation", "weights");
        List<Learned.Input> inputs = map.required("inputs", "[]").items().stream()
                .map(input -> input(input.map()))
                .toList();
        YamlMap output = map.required("output", "{offset: 0, scale: 1}").map().only("offset", "scale");
        YamlMap validation =
                map.required("validation", "{rmse: 0.01, without: 0.02}").map().only("rmse", "without");
        double[] weights = map.required("weights", "[]").items().stream()
                .mapToDouble(YamlValue::number)
                .toArray();
        try {
            return new Learned(
                    inputs,
                    map.required("kind", "network").choice(Kind.class) == Kind.NETWORK
                            ? new Network(inputs.size(), weights)
                            : new KernelMachine(inputs.size(), weights),
                    output.required("offset", "0").number(),
                    output.required("scale", "1").number(),
                    validation.required("rmse", "0.01").number(),
                    validation.required("without", "0.02").number());
        } catch (IllegalArgumentException e) {
            throw map.location().error(String.valueOf(e.getMessage()), "Run 'cellrig train' again.");
        }
    }

    private static Learned.Input input(YamlMap map) {
        Range range = Range.read(map.only("signal", "range").required("range", "[0, 1]"), YamlValue::number);
        return new Learned.Input(map.required("signal", "current").choice(Signal.class), range.low(), range.high());
    }
}
