package cellrig.profiles;

import cellrig.formats.Dimension;
import cellrig.formats.YamlMap;
import cellrig.formats.YamlValue;
import java.util.OptionalInt;

/** The road-load model that turns a speed trace into battery power, on a level road. */
record Vehicle(
        double massKg,
        double dragCoefficient,
        double frontalAreaM2,
        double rollingResistance,
        double auxiliaryW,
        double efficiency,
        double regeneration,
        OptionalInt cells)
        implements Waveform.Shape {

    /** Mass, drag, area, rolling resistance and auxiliary load are a 2022 Renault Zoe's, from NREL's FASTSim. */
    static final Vehicle DEFAULT = new Vehicle(1600, 0.33, 2.51, 0.009, 250, 0.88, 0.7, OptionalInt.empty());

    private static final double GRAVITY_M_PER_S2 = 9.81;
    private static final double AIR_KG_PER_M3 = 1.2;
    private static final double ROTATING_MASS_FACTOR = 1.04;

    static Vehicle read(YamlValue value) {
        YamlMap map = value.map()
                .only(
                        "mass",
                        "drag_coefficient",
                        "frontal_area",
                        "rolling_resistance",
                        "auxiliary_power",
                        "efficiency",
                        "regeneration",
                        "cells");
        Vehicle vehicle = new Vehicle(
                map.optional("mass").map(v -> v.positive(Dimension.MASS)).orElse(DEFAULT.massKg),
                map.optional("drag_coefficient").map(YamlValue::number).orElse(DEFAULT.dragCoefficient),
                map.optional("frontal_area")
                        .map(v -> v.positive(Dimension.AREA))
                        .orElse(DEFAULT.frontalAreaM2),
                map.optional("rolling_resistance").map(YamlValue::fraction).orElse(DEFAULT.rollingResistance),
                map.optional("auxiliary_power")
                        .map(v -> v.quantity(Dimension.POWER).value())
                        .orElse(DEFAULT.auxiliaryW),
                map.optional("efficiency").map(YamlValue::fraction).orElse(DEFAULT.efficiency),
                map.optional("regeneration").map(YamlValue::fraction).orElse(DEFAULT.regeneration),
                map.optional("cells")
                        .map(v -> OptionalInt.of(v.integer(1, 100_000)))
                        .orElse(DEFAULT.cells));
        if (vehicle.efficiency == 0 || vehicle.dragCoefficient < 0 || vehicle.auxiliaryW < 0) {
            throw map.location()
                    .error(
                            "this vehicle cannot exist",
                            "Keep the efficiency above zero, and drag and auxiliary power at zero or more.");
        }
        return vehicle;
    }

    /** Power into the battery, in watts, while the speed changes evenly between two values in m/s. */
    @Override
    public double at(double from, double to, double seconds, double share) {
        double speed = from + share * (to - from);
        // F = k m a + m g Crr + ½ ρ Cd A v²
        double forceN = ROTATING_MASS_FACTOR * massKg * (to - from) / seconds
                + massKg * GRAVITY_M_PER_S2 * rollingResistance
                + 0.5 * AIR_KG_PER_M3 * dragCoefficient * frontalAreaM2 * speed * speed;
        double wheelsW = forceN * speed;
        return -(auxiliaryW + (wheelsW >= 0 ? wheelsW / efficiency : wheelsW * efficiency * regeneration));
    }
}
