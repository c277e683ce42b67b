package cellrig.rigs;

import cellrig.drivers.sim.CellPhysics;
import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Circuit;
import cellrig.estimators.model.CircuitProbe;
import cellrig.estimators.model.Numerics;
import cellrig.estimators.model.Table;
import cellrig.formats.Dimension;
import cellrig.formats.Range;
import cellrig.formats.YamlMap;
import cellrig.formats.YamlValue;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The simulated side of a cell: from its file's {@code simulation} block, or made to resemble what else is known. */
final class PhysicsYaml {
    private static final double ROOM_C = 25;
    private static final double USUAL_OHM_AH = 0.12;
    /** A lithium cell's curve, as pairs of SOC and the share of the way from the lower cut-off to the upper. */
    private static final double[][] USUAL_CURVE = {
        {0, 0.02}, {0.02, 0.3}, {0.1, 0.5}, {0.5, 0.66}, {0.9, 0.88}, {1, 0.99}
    };

    private PhysicsYaml() {}

    static CellPhysics read(YamlMap map, double capacityAh) {
        map.only(
                "ocv",
                "hysteresis",
                "r0",
                "charge_transfer",
                "electrolyte",
                "diffusion",
                "surface_lag",
                "activation_kelvin");
        CellPhysics usual = CellPhysics.typical(
                capacityAh,
                points(CircuitYaml.ocv(map.required("ocv", "{unit: V, by_soc: [[0, 3.0], [1, 4.2]]}"))),
                USUAL_OHM_AH / capacityAh);
        return new CellPhysics(
                capacityAh,
                usual.ocv(),
                map.optional("hysteresis")
                        .map(value -> value.quantity(Dimension.VOLTAGE).value())
                        .orElse(usual.hysteresisV()),
                map.optional("r0")
                        .map(value -> value.positive(Dimension.RESISTANCE))
                        .orElse(usual.ohmicOhm()),
                map.optional("charge_transfer").map(PhysicsYaml::pair).orElse(usual.chargeTransfer()),
                map.optional("electrolyte").map(PhysicsYaml::pair).orElse(usual.electrolyte()),
                map.optional("diffusion").map(PhysicsYaml::pair).orElse(usual.diffusion()),
                map.optional("surface_lag")
                        .map(value -> value.positive(Dimension.TIME))
                        .orElse(usual.surfaceLagS()),
                map.optional("activation_kelvin")
                        .map(value -> (double) value.integer(0, 20_000))
                        .orElse(usual.activationK()),
                usual.heatCapacityJPerK(),
                usual.coolingWPerK());
    }

    static CellPhysics resembling(CellModel model, Range voltageV) {
        return model.bestCircuit()
                .map(circuit -> CellPhysics.typical(
                        model.capacityAh(),
                        belowCeiling(points(circuit.ocvV()), voltageV),
                        tenMinuteOhm(model, circuit)))
                .orElseGet(() -> CellPhysics.typical(
                        model.capacityAh(),
                        Arrays.stream(USUAL_CURVE)
                                .map(point -> new CellPhysics.OcvPoint(
                                        point[0], voltageV.low() + point[1] * (voltageV.high() - voltageV.low())))
                                .toList(),
                        USUAL_OHM_AH / model.capacityAh()));
    }

    /** A fit can put the full cell's OCV above the cut-off, where a simulated run would trip at once. */
    private static List<CellPhysics.OcvPoint> belowCeiling(List<CellPhysics.OcvPoint> curve, Range voltageV) {
        return curve.stream()
                .map(point -> new CellPhysics.OcvPoint(point.soc(), Math.min(point.voltageV(), voltageV.high() - 0.01)))
                .toList();
    }

    /** At 1C, since a pair with a knee resists a small current far more than a working one. */
    private static double tenMinuteOhm(CellModel model, Circuit circuit) {
        double currentA = -model.capacityAh();
        double[] pairA = circuit.pairs().stream()
                .mapToDouble(pair -> currentA * (1 - Numerics.decay(600 / pair.tauS())))
                .toArray();
        CircuitProbe probe = new CircuitProbe(model, circuit);
        probe.voltage(0.5, ROOM_C, currentA, pairA, 0);
        return probe.overpotentialV() / currentA;
    }

    private static List<CellPhysics.OcvPoint> points(Table ocvV) {
        return IntStream.range(0, ocvV.soc().size())
                .mapToDouble(ocvV.soc()::knot)
                .mapToObj(soc -> new CellPhysics.OcvPoint(soc, ocvV.at(soc, ROOM_C)))
                .toList();
    }

    private static CellPhysics.Pair pair(YamlValue value) {
        YamlMap map = value.map().only("resistance", "time_constant");
        return new CellPhysics.Pair(
                map.required("resistance", "0.3 mOhm").positive(Dimension.RESISTANCE),
                map.required("time_constant", "30 s").positive(Dimension.TIME));
    }
}
