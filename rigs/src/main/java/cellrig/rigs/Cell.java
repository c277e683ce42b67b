package cellrig.rigs;

import cellrig.drivers.sim.CellPhysics;
import cellrig.estimators.Estimator;
import cellrig.estimators.Learned;
import cellrig.estimators.Method;
import cellrig.estimators.Recording;
import cellrig.estimators.Setting;
import cellrig.estimators.Setup;
import cellrig.estimators.UnfitCellException;
import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Coverage;
import cellrig.formats.Decimals;
import cellrig.formats.Dimension;
import cellrig.formats.InputFile;
import cellrig.formats.Library;
import cellrig.formats.Range;
import cellrig.formats.YamlMap;
import cellrig.formats.YamlValue;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * A cell file: the cell's ratings, and what estimators know of it.
 *
 * @param simulated whether the figures describe a made-up cell rather than a measured one
 * @param voltageV its cut-offs
 * @param currentA the most that it may carry, discharging and charging
 * @param binding the ratings that no profile may pass, whatever the rig allows
 * @param physics what stands in for it on a simulated rig
 * @param estimatorSettings by estimator, then by setting
 * @param models its trained models, by name
 */
public record Cell(
        InputFile file,
        String description,
        boolean simulated,
        Range voltageV,
        Range currentA,
        Range temperatureC,
        Ratings binding,
        CellModel model,
        CellPhysics physics,
        Map<String, Map<String, Double>> estimatorSettings,
        Function<String, Optional<Learned>> models) {

    public static final Library LIBRARY = new Library("cell", Cell.class, "library/cells");

    private static final int FORMAT = 1;
    private static final Range USUAL_C_RATES = new Range(-3, 1);
    private static final Range USUAL_TEMPERATURE_C = new Range(-30, 55);

    /** Unbounded where the file states none, and for a simulated cell, which takes no harm. */
    public record Ratings(Range currentA, Range temperatureC) {}

    public static Cell read(InputFile file) {
        YamlMap top = YamlValue.read(file)
                .map()
                .formatUpTo(FORMAT)
                .only(
                        "format",
                        "description",
                        "simulated",
                        "capacity",
                        "energy",
                        "voltage",
                        "current",
                        "temperature",
                        "simulation",
                        "estimators",
                        "fitted",
                        "circuit",
                        "detailed_circuit",
                        "models");
        double capacityAh = top.required("capacity", "2.9 Ah").positive(Dimension.CHARGE);
        Range voltageV = Range.read(top.required("voltage", "[2.5 V, 4.2 V]"), end -> end.positive(Dimension.VOLTAGE));
        CellModel model = new CellModel(
                capacityAh,
                top.optional("energy")
                        .map(energy -> energy.positive(Dimension.ENERGY))
                        .orElse(capacityAh * (0.3 * voltageV.low() + 0.7 * voltageV.high())),
                top.optional("circuit").map(CircuitYaml::readPlain).orElse(null),
                top.optional("detailed_circuit").map(CircuitYaml::read).orElse(null),
                top.optional("fitted").map(CircuitYaml::readCoverage).orElse(Coverage.UNSTATED));
        boolean simulated = top.optional("simulated").map(YamlValue::flag).orElse(false);
        Optional<Range> currentA = top.optional("current").map(range -> Limits.currents(range, capacityAh));
        Optional<Range> temperatureC = top.optional("temperature").map(range -> Range.read(range, YamlValue::celsius));
        return new Cell(
                file,
                top.optional("description").map(YamlValue::text).orElse(""),
                simulated,
                voltageV,
                currentA.orElse(USUAL_C_RATES.times(capacityAh)),
                temperatureC.orElse(USUAL_TEMPERATURE_C),
                new Ratings(
                        currentA.filter(any -> !simulated).orElse(Range.ALL),
                        temperatureC.filter(any -> !simulated).orElse(Range.ALL)),
                model,
                top.optional("simulation")
                        .map(block -> PhysicsYaml.read(block.map(), capacityAh))
                        .orElseGet(() -> StandIn.of(model, voltageV)),
                top.optional("estimators")
                        .map(block -> estimatorSettings(block.map()))
                        .orElse(Map.of()),
                top.optional("models")
                        .<Function<String, Optional<Learned>>>map(
                                path -> new ModelFile(path.fileOrPartOf(LIBRARY))::model)
                        .orElse(name -> Optional.empty()));
    }

    public String name() {
        return file.stem();
    }

    public boolean wasFittedTo(Recording recording) {
        return file.text().contains(FittedCellText.provenance(recording));
    }

    public Setup setup(Method method, OptionalDouble initialSoc, long seed) {
        return new Setup(model, models, initialSoc, estimatorSettings.getOrDefault(method.name(), Map.of()), seed);
    }

    /** A new estimator for this cell, with the settings that its file gives. */
    public Estimator start(Method method, OptionalDouble initialSoc, long seed) {
        try {
            return method.start(setup(method, initialSoc, seed));
        } catch (UnfitCellException e) {
            throw file.location().error("'" + method.name() + "' cannot run: " + e.problem(), e.remedy());
        }
    }

    private static Map<String, Map<String, Double>> estimatorSettings(YamlMap block) {
        block.only(Method.builtIn().stream().map(Cell::key).toList());
        Map<String, Map<String, Double>> byMethod = new HashMap<>();
        for (Method method : Method.builtIn()) {
            block.optional(key(method))
                    .ifPresent(settings -> byMethod.put(method.name(), settings(settings.map(), method)));
        }
        return byMethod;
    }

    private static Map<String, Double> settings(YamlMap map, Method method) {
        map.only(method.settings().stream().map(Setting::name).toList());
        Map<String, Double> values = new HashMap<>();
        for (Setting setting : method.settings()) {
            map.optional(setting.name()).ifPresent(value -> {
                if (!new Range(setting.least(), setting.most()).contains(value.number())) {
                    throw value.location()
                            .error(
                                    setting.name() + " is out of range",
                                    "Give a number from " + Decimals.significant(setting.least(), 6) + " to "
                                            + Decimals.significant(setting.most(), 6) + ".");
                }
                values.put(setting.name(), value.number());
            });
        }
        return values;
    }

    private static String key(Method method) {
        return method.name().replace('-', '_');
    }
}
