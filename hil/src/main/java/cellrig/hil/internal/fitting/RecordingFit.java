package cellrig.hil.internal.fitting;

import static java.util.Objects.requireNonNull;

import cellrig.estimators.Measurement;
import cellrig.estimators.Recording;
import cellrig.estimators.fit.CellFit;
import cellrig.estimators.fit.Pulse;
import cellrig.estimators.internal.RowUse;
import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Circuit;
import cellrig.hil.report.Thinner;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** How well a fitted cell explains one of its recordings. */
public final class RecordingFit {
    private static final double REST_C_RATE = 0.005;
    private static final double RESTED_S = 600;

    private final String name;
    private final Thinner traces = new Thinner(3);
    private final Map<RowUse, Integer> rows = new EnumMap<>(RowUse.class);
    private final DoubleSummaryStatistics soc = new DoubleSummaryStatistics();
    private final double detailedRmseV;
    private final double plainRmseV;
    private final double restErrorV;
    private final List<Pulse> pulses;
    private final double pulseErrorShare;
    private final Misfit misfit;

    public RecordingFit(CellModel cell, Recording recording) {
        Circuit detailed = cell.bestCircuit().orElseThrow();
        double[] modelledV = CellFit.modelledV(cell, detailed, recording);
        name = recording.name();
        double timeS = 0;
        for (int row = 0; row < modelledV.length; row++) {
            timeS += recording.dtS(row);
            double measuredV = recording.voltageV(row);
            traces.add(timeS, measuredV, modelledV[row], 1000 * (measuredV - modelledV[row]));
            rows.merge(RowUse.of(recording, row), 1, Integer::sum);
            if (!Double.isNaN(recording.soc(row))) {
                soc.accept(recording.soc(row));
            }
        }
        detailedRmseV = CellFit.voltageRmseV(recording, modelledV);
        plainRmseV = CellFit.voltageRmseV(cell, requireNonNull(cell.circuit()), recording);
        restErrorV = restErrorV(recording, modelledV, cell.capacityAh());
        // A drive cycle's stray steps are not a pulse test.
        pulses = recording.weight(cell.capacityAh()) < 1 ? Pulse.find(recording, cell.capacityAh()) : List.of();
        pulseErrorShare = pulses.isEmpty() ? Double.NaN : pulseErrorShare(recording, modelledV, cell.capacityAh());
        misfit = new Misfit(recording, modelledV, detailed.ocvV());
    }

    public String name() {
        return name;
    }

    /** The measured and the modelled voltage, and the first less the second in millivolts. */
    public Thinner traces() {
        return traces;
    }

    public double detailedRmseV() {
        return detailedRmseV;
    }

    public double plainRmseV() {
        return plainRmseV;
    }

    /** The median size of the error at the ends of rests of ten minutes or more. NaN if there are none. */
    public double restErrorV() {
        return restErrorV;
    }

    public List<Pulse> pulses() {
        return pulses;
    }

    /** The median size of the relative error of its pulses' resistance. NaN if there are none. */
    public double pulseErrorShare() {
        return pulseErrorShare;
    }

    public int rowsLeftOut() {
        return rowsInAll() - rows(RowUse.FITTED);
    }

    int rowsInAll() {
        return rows.values().stream().mapToInt(Integer::intValue).sum();
    }

    int rows(RowUse use) {
        return rows.getOrDefault(use, 0);
    }

    double lowestSoc() {
        return soc.getMin();
    }

    double highestSoc() {
        return soc.getMax();
    }

    Misfit misfit() {
        return misfit;
    }

    private static double restErrorV(Recording recording, double[] modelledV, double capacityAh) {
        IntPredicate rests =
                row -> row < modelledV.length && Math.abs(recording.currentA(row)) < REST_C_RATE * capacityAh;
        DoubleStream.Builder errorsV = DoubleStream.builder();
        double restedS = 0;
        for (int row = 0; row < modelledV.length; row++) {
            restedS = rests.test(row) ? restedS + recording.dtS(row) : 0;
            if (restedS >= RESTED_S && !rests.test(row + 1)) {
                errorsV.add(Math.abs(recording.voltageV(row) - modelledV[row]));
            }
        }
        return Misfit.median(errorsV.build().filter(Double::isFinite));
    }

    /** The model's pulses are read as the measured ones are, so both have the recording's own time scale. */
    private double pulseErrorShare(Recording recording, double[] modelledV, double capacityAh) {
        Recording.Builder modelled = new Recording.Builder();
        IntStream.range(0, modelledV.length)
                .forEach(row -> modelled.add(
                        new Measurement(
                                recording.dtS(row),
                                recording.currentA(row),
                                modelledV[row],
                                recording.temperatureC(row)),
                        state -> recording.reference(state, row)));
        return Misfit.median(Pulse.find(modelled.build(name), capacityAh).stream()
                .flatMapToDouble(model -> pulses.stream()
                        .filter(pulse -> pulse.soc() == model.soc() && pulse.currentA() == model.currentA())
                        .mapToDouble(pulse -> Math.abs(model.resistanceOhm() / pulse.resistanceOhm() - 1))));
    }
}
