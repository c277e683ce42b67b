package cellrig.rigs.internal.cellfile;

import cellrig.drivers.sim.CellPhysics;
import cellrig.drivers.sim.CellPhysics.OcvPoint;
import cellrig.drivers.sim.SimulatedBattery;
import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Circuit;
import cellrig.estimators.model.CircuitProbe;
import cellrig.estimators.model.Numerics;
import cellrig.formats.Range;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A simulated cell for one whose file describes none. Given a fitted circuit, it has that circuit's voltage through a
 * gentle discharge from full at 25 °C, and about its answer to a step of current and to the cold.
 */
final class DerivedCellPhysics {
    static final double USUAL_OHM_AH = 0.12;

    private static final double ROOM_C = 25;
    private static final double COLD_C = 5;
    private static final double KELVIN = 273.15;
    private static final double GENTLE_C_RATE = -0.25;
    private static final double SURFACE_LAG_S = 10;
    private static final double LEAST_SLOPE_V = 0.01;

    /** A fit can put the full cell's OCV above the cut-off, where a simulated run would trip at once. */
    private static final double BELOW_CUT_OFF_V = 0.01;

    /** Most of the simulated resistance follows its activation energy only half as strongly. */
    private static final double ACTIVATION_FACTOR = 1.7;

    /** A lithium cell's curve, as pairs of SOC and the share of the way from the lower cut-off to the upper. */
    private static final double[][] USUAL_CURVE = {
        {0, 0.02}, {0.02, 0.3}, {0.1, 0.5}, {0.5, 0.66}, {0.9, 0.88}, {1, 0.99}
    };

    private final double capacityAh;
    private final Circuit circuit;
    private final CircuitProbe probe;

    /** The resistance at the end of the stretch of time that each element stands for. */
    private final double[] ohm;

    private final double activationK;

    private DerivedCellPhysics(CellModel model, Circuit circuit) {
        this.circuit = circuit;
        capacityAh = model.capacityAh();
        probe = new CircuitProbe(model, circuit);
        ohm = DoubleStream.of(0.2, 5, 70, 1000)
                .map(seconds -> stepOhm(seconds, ROOM_C))
                .toArray();
        double colder = Numerics.log(Math.max(1, stepOhm(70, COLD_C) / Math.max(ohm[2], 1e-9)));
        activationK = ACTIVATION_FACTOR * colder / (1 / (COLD_C + KELVIN) - 1 / (ROOM_C + KELVIN));
    }

    static CellPhysics of(CellModel model, Range cutOffV) {
        return model.bestCircuit()
                .map(circuit -> new DerivedCellPhysics(model, circuit).physics(cutOffV.high() - BELOW_CUT_OFF_V))
                .orElseGet(() -> CellPhysics.typical(
                        model.capacityAh(),
                        Arrays.stream(USUAL_CURVE)
                                .map(point -> new OcvPoint(point[0], cutOffV.low() + point[1] * cutOffV.width()))
                                .toList(),
                        USUAL_OHM_AH / model.capacityAh()));
    }

    /** A cell with no OCV shows what its losses are. The curve is then whatever the circuit's voltage leaves over. */
    private CellPhysics physics(double ceilingV) {
        SimulatedBattery losses =
                new SimulatedBattery(withCurve(List.of(new OcvPoint(0, 0), new OcvPoint(1, 0))), 1, 1, ROOM_C);
        Deque<OcvPoint> curve = new ArrayDeque<>();
        double[] pairA = new double[circuit.pairs().size()];
        double[] socs = DoubleStream.concat(
                        DoubleStream.of(0, 1),
                        IntStream.range(0, circuit.ocvV().soc().size())
                                .mapToDouble(circuit.ocvV().soc()::knot))
                .sorted()
                .distinct()
                .toArray();
        OcvPoint above = new OcvPoint(1, ceilingV);
        for (int i = socs.length - 1; i >= 0; i--) {
            double seconds = 3600 * (socs[i] - above.soc()) / GENTLE_C_RATE;
            double currentA = seconds == 0 ? 0 : GENTLE_C_RATE * capacityAh;
            carry(pairA, currentA, seconds);
            double hysteresis = Circuit.hysteresisAfter(1, socs[i] - 1, circuit.hysteresisSpan());
            double ocvV = probe.voltage(socs[i], ROOM_C, currentA, pairA, hysteresis)
                    - losses.carryIsothermally(currentA, seconds);
            above = new OcvPoint(socs[i], Math.min(ocvV, above.voltageV() - LEAST_SLOPE_V * (above.soc() - socs[i])));
            curve.addFirst(above);
        }
        return withCurve(List.copyOf(curve));
    }

    /** Each pair takes what the resistance gains over its own stretch of time. */
    private CellPhysics withCurve(List<OcvPoint> curve) {
        CellPhysics usual = CellPhysics.typical(capacityAh, curve, USUAL_OHM_AH / capacityAh);

        return new CellPhysics(
                capacityAh,
                curve,
                usual.hysteresisV(),
                ohm[0],
                new CellPhysics.Pair(ohm[1] - ohm[0], usual.chargeTransfer().tauS()),
                new CellPhysics.Pair(ohm[2] - ohm[1], usual.electrolyte().tauS()),
                new CellPhysics.Pair(ohm[3] - ohm[2], usual.diffusion().tauS()),
                SURFACE_LAG_S,
                activationK,
                usual.heatCapacityJPerK(),
                usual.coolingWPerK());
    }

    /** The resistance so long after the gentle discharge has stepped to 1C, at half charge. */
    private double stepOhm(double seconds, double celsius) {
        double[] pairA = new double[circuit.pairs().size()];
        Arrays.fill(pairA, GENTLE_C_RATE * capacityAh);
        double beforeV = probe.voltage(0.5, celsius, GENTLE_C_RATE * capacityAh, pairA, 0);
        carry(pairA, -capacityAh, seconds);
        return (beforeV - probe.voltage(0.5, celsius, -capacityAh, pairA, 0)) / ((1 + GENTLE_C_RATE) * capacityAh);
    }

    private void carry(double[] pairA, double currentA, double seconds) {
        Arrays.setAll(
                pairA,
                j -> Numerics.relax(
                        pairA[j],
                        currentA,
                        Numerics.decay(seconds / circuit.pairs().get(j).tauS())));
    }
}
