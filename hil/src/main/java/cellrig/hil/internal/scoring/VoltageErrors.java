package cellrig.hil.internal.scoring;

import cellrig.estimators.Recording;
import cellrig.estimators.fit.CellFit;
import cellrig.estimators.model.CellModel;
import cellrig.formats.Decimals;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** How well a cell's best circuit explains recordings. */
public final class VoltageErrors {
    private VoltageErrors() {}

    /** By recording. Empty if the cell has no circuit. */
    public static Map<String, Double> rmseMv(CellModel cell, List<Recording> recordings) {
        Map<String, Double> rmseMv = new TreeMap<>();
        cell.bestCircuit()
                .ifPresent(circuit -> recordings.forEach(recording -> rmseMv.put(
                        recording.name(), Decimals.round(1000 * CellFit.voltageRmseV(cell, circuit, recording), 2))));
        return Collections.unmodifiableMap(rmseMv);
    }
}
