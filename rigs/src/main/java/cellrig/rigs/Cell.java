package cellrig.rigs;

import cellrig.drivers.sim.CellPhysics;
import cellrig.estimators.Estimator;
import cellrig.estimators.Learned;
import cellrig.estimators.Method;
import cellrig.estimators.Recording;
import cellrig.estimators.Setup;
import cellrig.estimators.UnfitCellException;
import cellrig.estimators.model.CellModel;
import cellrig.formats.InputFile;
import cellrig.formats.Library;
import cellrig.formats.Range;
import cellrig.rigs.internal.cellfile.CellYaml;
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

    /** Unbounded where the file states none, and for a simulated cell, which takes no harm. */
    public record Ratings(Range currentA, Range temperatureC) {}

    public static Cell read(InputFile file) {
        return CellYaml.read(file);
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
}
