package cellrig.hil.internal.commissioning;

import cellrig.drivers.DeviceException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What steps between a discharge and a charge show. They fall at evenly spread moments between two renewals, so that
 * the quickest shows the delay alone, and the slowest the delay and a whole refresh.
 *
 * @param delayS the shortest time from a setpoint to a reading that showed it
 * @param latestS the longest after which a reading did not show it yet
 * @param skewS how far the voltage trails the current; NaN if its steps are lost in its noise
 * @param resistanceOhm the voltage's step over the setpoint's
 */
record StepResponse(double delayS, double latestS, double skewS, double resistanceOhm) {
    private static final double PHASES_APART_S = 0.04;
    private static final int FEWEST_STEPS = 10;
    private static final int MOST_STEPS = 30;
    private static final double LONGEST_SKEW_S = 1;
    private static final double LEVEL_OVER_S = 0.3;
    /** The voltage's jump is at least this share of its whole move; the rest is the cell's polarisation. */
    private static final double JUMP_SHARE = 0.35;

    /** One step, with the readings after it. {@code arrived} is the index of the first that shows its current. */
    private record Step(double askedS, double direction, double fromV, List<Observation> seen, int arrived) {
        double ageS(int index) {
            return seen.get(index).timeS() - askedS;
        }

        double moveV() {
            return direction * (levelV(seen) - fromV);
        }

        /** The index that best parts the readings short of this move from those beyond it. */
        int crossing(double thresholdV) {
            int best = 0;
            int balance = 0;
            int bestBalance = 0;
            for (int i = 1; i < seen.size(); i++) {
                balance += direction * (seen.get(i - 1).voltageV() - fromV) < thresholdV ? 1 : -1;
                if (balance > bestBalance) {
                    best = i;
                    bestBalance = balance;
                }
            }
            return best;
        }
    }

    /** The main current must have settled. It fails unless the voltage follows the current's sign. */
    static StepResponse measure(Sampler sampler, TestCurrents currents, Refresh refresh, double zeroA)
            throws Halt, DeviceException {
        int count = (int) Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, Math.ceil(refresh.seconds() / PHASES_APART_S)));
        double holdS = Math.ceil((LONGEST_SKEW_S + LEVEL_OVER_S) / refresh.seconds() + 1) * refresh.seconds();
        // Some ammeters give only a size, and the sign is the setpoint's. With equal sizes, a step would seem instant.
        double otherA = currents.dischargeA() < 0 ? currents.chargeA() / 2 : 0;
        List<Step> steps = new ArrayList<>();
        List<Observation> seen = sampler.readFor(holdS);
        for (int i = 0; i <= count; i++) {
            Observation before = seen.get(seen.size() - 1);
            double toA = before.setA() == currents.mainA() ? otherA : currents.mainA();
            double fromV = levelV(seen);
            double phase = (double) i / count;
            double askedS = sampler.apply(toA);
            // On a slow bus, the moment of the first reading is what must vary.
            sampler.waitUntil(sampler.nowS() + phase * Math.min(1, before.roundTripS()));
            seen = new ArrayList<>(sampler.awaitCurrent(zeroA));
            int arrived = seen.size() - 1;
            // The current arrived with a renewal, so the next step is timed from there.
            seen.addAll(
                    sampler.readFor(seen.get(arrived).timeS() + holdS + phase * refresh.seconds() - sampler.nowS()));
            steps.add(new Step(askedS, Math.signum(toA - before.setA()), fromV, seen, arrived));
        }
        return of(steps, Math.abs(otherA - currents.mainA()));
    }

    /** How long after a setpoint both readings are sure to show it. */
    double lagS(Refresh refresh) {
        return Math.max(latestS, delayS + refresh.seconds()) + (skewS > 0 ? skewS : 0);
    }

    private static StepResponse of(List<Step> steps, double stepA) throws Halt {
        double[] movesV = steps.stream().mapToDouble(Step::moveV).toArray();
        double moveV = Arrays.stream(movesV).average().orElseThrow();
        double scatterV = Statistics.deviation(movesV);
        if (Math.abs(moveV) <= 4 * scatterV / Math.sqrt(movesV.length)) {
            throw Halt.failed("the voltage does not move with the current, so the current's sign cannot be told."
                    + " Check the sense leads, or choose a larger --current");
        }
        if (moveV < 0) {
            throw Halt.failed(
                    "the voltage falls by " + Units.volts(-moveV) + " where a charge should raise it: the sign of"
                            + " the current is wrong. Check the wiring, and the cycler's settings or map");
        }
        double thresholdV = JUMP_SHARE * moveV;
        // Each step's own skew is whole refreshes. Their mean over the spread phases is the true one.
        double skewS = steps.stream()
                .skip(1)
                .mapToDouble(step -> step.ageS(step.crossing(thresholdV)) - step.ageS(step.arrived()))
                .average()
                .orElseThrow();
        return new StepResponse(
                steps.stream()
                        .mapToDouble(step -> step.ageS(step.arrived()))
                        .min()
                        .orElseThrow(),
                steps.stream()
                        .mapToDouble(step -> step.arrived() == 0 ? 0 : step.ageS(step.arrived() - 1))
                        .max()
                        .orElseThrow(),
                thresholdV > 1.5 * scatterV ? skewS : Double.NaN,
                moveV / stepA);
    }

    private static double levelV(List<Observation> seen) {
        double fromS = seen.get(seen.size() - 1).timeS() - LEVEL_OVER_S;
        return Statistics.mean(seen.stream().filter(one -> one.timeS() >= fromS).toList(), Observation::voltageV);
    }
}
