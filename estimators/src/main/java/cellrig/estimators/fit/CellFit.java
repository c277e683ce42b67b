package cellrig.estimators.fit;

import cellrig.estimators.Recording;
import cellrig.estimators.internal.RowUse;
import cellrig.estimators.learn.Swarm;
import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Circuit;
import cellrig.estimators.model.CircuitProbe;
import cellrig.estimators.model.Numerics;
import cellrig.estimators.model.RcPair;
import cellrig.estimators.model.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Builds a cell's model from any mix of slow, pulse and drive-cycle recordings. */
public final class CellFit {
    /** One pair for every factor of seven or so, from the tick to the hour, covers whatever a cell does. */
    private static final List<CircuitUnknowns.PairSpec> DETAILED_PAIRS = List.of(
            new CircuitUnknowns.PairSpec(0.2, true, false),
            new CircuitUnknowns.PairSpec(1.5, true, false),
            new CircuitUnknowns.PairSpec(10, true, true),
            new CircuitUnknowns.PairSpec(70, true, true),
            new CircuitUnknowns.PairSpec(500, true, true),
            new CircuitUnknowns.PairSpec(3000, true, true));

    /** Pairs up to this are kept whatever the recordings show, since every cell has them. */
    private static final double ALWAYS_S = 100;

    private final List<Recording> recordings;
    private final RecordingSummary summary;
    private final CellModel ratings;

    /**
     * Checks that the recordings are enough.
     *
     * @throws UnfitCellException if they are not, naming the test to run
     */
    public CellFit(List<Recording> recordings, double capacityAh) {
        this.recordings = List.copyOf(recordings);
        summary = RecordingSummary.of(recordings, capacityAh);
        ratings = new CellModel(capacityAh, 1, null, null, summary.coverage());
    }

    /** Which further tests would make the model better. */
    public List<String> advice() {
        return summary.advice();
    }

    /** A swarm, if one is given, identifies the two-pair circuit in place of least squares. The rated energy is the capacity times the mean OCV at 25 °C, unless it is given. */
    public CellModel fit(Optional<Swarm> swarm, OptionalDouble energyWh, Consumer<String> progress) {

        progress.accept("fitting the detailed circuit");
        double slowestS = Math.max(ALWAYS_S, summary.slowestS());
        Circuit detailed = fit(
                DETAILED_PAIRS.stream().filter(pair -> pair.tauS() <= slowestS).toList(),
                summary.roughOcvV(),
                Optional.empty());
        progress.accept("fitting the two-pair circuit");
        TimeConstants search = new TimeConstants(recordings, ratings, detailed);
        double[] tausS = swarm.map(search::by).orElseGet(search::byLeastSquares);
        Circuit plain = fit(
                Arrays.stream(tausS)
                        .mapToObj(tauS -> new CircuitUnknowns.PairSpec(tauS, false, false))
                        .toList(),
                detailed.ocvV(),
                swarm);
        double meanOcvV = IntStream.range(0, 100)
                .mapToDouble(i -> detailed.ocvV().at((i + 0.5) / 100, 25))
                .average()
                .orElseThrow();
        return new CellModel(
                ratings.capacityAh(),
                energyWh.orElse(meanOcvV * ratings.capacityAh()),
                plain,
                detailed,
                ratings.coverage());
    }

    /** The circuit's voltage at every row of a recording, driven by its current and reference SOC; NaN where they lack. Rows beyond empty and full count too. */
    public static double[] modelledV(CellModel cell, Circuit circuit, Recording recording) {
        CircuitState state = new CircuitState(
                recording,
                cell.capacityAh(),
                circuit.pairs().stream().mapToDouble(RcPair::tauS).toArray(),
                circuit.hysteresisSpan());
        CircuitProbe probe = new CircuitProbe(cell, circuit);
        double[] volts = new double[recording.size()];
        for (int row = 0; row < volts.length; row++) {
            state.advanceTo(row);
            RowUse use = RowUse.of(recording, row);
            volts[row] = use == RowUse.NO_SOC || use == RowUse.NO_READING
                    ? Double.NaN
                    : probe.voltage(
                            recording.soc(row),
                            recording.temperatureC(row),
                            recording.currentA(row),
                            state.pairA(),
                            state.hysteresis());
        }
        return volts;
    }

    public static double voltageRmseV(CellModel cell, Circuit circuit, Recording recording) {
        return voltageRmseV(recording, modelledV(cell, circuit, recording));
    }

    public static double voltageRmseV(Recording recording, double[] volts) {
        return Math.sqrt(IntStream.range(0, volts.length)
                .filter(row -> !Double.isNaN(volts[row]))
                .mapToDouble(row -> Numerics.square(recording.voltageV(row) - volts[row]))
                .average()
                .orElse(Double.NaN));
    }

    private Circuit fit(List<CircuitUnknowns.PairSpec> pairs, Table roughOcvV, Optional<Swarm> swarm) {
        List<FitSample> samples = FitSample.draw(
                recordings,
                ratings.capacityAh(),
                pairs.stream().mapToDouble(CircuitUnknowns.PairSpec::tauS).toArray(),
                CircuitUnknowns.HYSTERESIS_SPAN);
        CircuitUnknowns tables =
                new CircuitUnknowns(pairs, summary, ratings.capacityAh(), roughOcvV, recordings.size());
        TableFit fit = new TableFit(tables, ratings, samples);
        Circuit smooth = fit.solve();
        List<TableFit.HeldOut> heldOut = fit.heldOut();
        return ErrorFit.withError(
                swarm.map(chosen -> SwarmResistances.identify(
                                smooth,
                                ratings,
                                heldOut.stream().map(TableFit.HeldOut::sample).toList(),
                                chosen))
                        .orElse(smooth),
                heldOut,
                summary.showsOcv());
    }
}
