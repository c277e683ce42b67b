package cellrig.hil.internal.estimation;

import cellrig.estimators.Measurement;
import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Circuit;
import cellrig.estimators.model.Numerics;
import cellrig.estimators.model.Table;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Notices charge or currents that plainly belong to a larger or a smaller battery than the reference counts for. */
final class SizeCheck {
    /** No cell gives this many times its capacity. */
    private static final double MOST_SPAN = 1.25;

    private static final double MOST_BEYOND = 0.15;
    private static final double HIGH_C_RATE = 20;
    private static final double HIGHEST_C_RATE = 100;
    private static final double REST_C_RATE = 0.01;
    private static final double RESTED_S = 240;
    private static final double SLACK_SOC = 0.25;
    private static final double ABOVE_V = 0.05;
    /** A cell recovers slowly from a discharge, above all in the cold. */
    private static final double BELOW_V = 0.2;

    private final CellModel cell;
    private final int parallel;
    private final @Nullable Table ocvV;
    private double lowestSoc = Double.POSITIVE_INFINITY;
    private double highestSoc = Double.NEGATIVE_INFINITY;
    private double highestA;
    private double restS;
    private @Nullable String restDoubt;

    SizeCheck(CellModel cell, int parallel) {
        this.cell = cell;
        this.parallel = parallel;
        ocvV = cell.bestCircuit().map(Circuit::ocvV).orElse(null);
    }

    void add(Measurement sample, double soc) {
        double sizeA = Math.abs(sample.currentA());
        lowestSoc = soc < lowestSoc ? soc : lowestSoc;
        highestSoc = soc > highestSoc ? soc : highestSoc;
        highestA = sizeA > highestA ? sizeA : highestA;
        boolean wasRested = restS >= RESTED_S;
        restS = sizeA <= REST_C_RATE * cell.capacityAh() ? restS + sample.dtS() : 0;
        if (!wasRested && restS >= RESTED_S && restDoubt == null && highestSoc - lowestSoc > SLACK_SOC) {
            restDoubt = restDoubt(sample.voltageV(), soc);
        }
    }

    /** The most telling one. */
    Optional<String> doubt() {
        double span = highestSoc - lowestSoc;
        if (span > MOST_SPAN) {
            return Optional.of(String.format(
                    Locale.ROOT,
                    "the charge moves by %.1f times the cell's capacity, so the reference is wrong; if cells are in parallel, pass --parallel %d (in a rig, 'parallel'), else check --cell and the current's unit",
                    span,
                    (long) Math.ceil(parallel * span / (1 + MOST_BEYOND))));
        }
        if (lowestSoc < -MOST_BEYOND || highestSoc > 1 + MOST_BEYOND) {
            return Optional.of(String.format(
                    Locale.ROOT,
                    "the reference reaches %.0f %% SOC, so it is wrong; check --true-soc, --true-capacity and --parallel",
                    100 * (lowestSoc < -MOST_BEYOND ? lowestSoc : highestSoc)));
        }
        double fittedA = Math.max(-cell.coverage().lowestA(), cell.coverage().highestA());
        if (highestA
                > Numerics.clamp(2 * fittedA, HIGH_C_RATE * cell.capacityAh(), HIGHEST_C_RATE * cell.capacityAh())) {
            return Optional.of(String.format(
                    Locale.ROOT,
                    "the current reaches %.0fC; if cells are in parallel, pass --parallel, else check --cell and the current's unit",
                    highestA / cell.capacityAh()));
        }
        return Optional.ofNullable(restDoubt);
    }

    private @Nullable String restDoubt(double voltageV, double soc) {
        if (ocvV == null) {
            return null;
        }
        boolean high = soc < 1 - SLACK_SOC && voltageV > ocvV.at(soc + SLACK_SOC, 25) + ABOVE_V;
        boolean low = soc > 2 * SLACK_SOC && voltageV < ocvV.at(soc - SLACK_SOC, 25) - BELOW_V;
        return high || low
                ? String.format(
                        Locale.ROOT,
                        "the cell rests at %.2f V, where the reference's %.0f %% SOC should give about %.2f V; if cells are in parallel, check --parallel, else --true-capacity and --true-soc",
                        voltageV,
                        100 * soc,
                        ocvV.at(soc, 25))
                : null;
    }
}
