package cellrig.hil.internal.commissioning;

import cellrig.drivers.DeviceException;
import cellrig.drivers.Setpoint;
import cellrig.formats.Range;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Compares the voltage that a cycler reads with the one that it regulates to. */
final class VoltageHold {
    /** How far either way, for each cell, the two may differ. */
    static final double SEARCH_V = 0.1;

    private static final int MOST_STEPS = 60;
    /** The share of its setpoint at which the current is plainly the voltage loop's doing. */
    private static final Range REGULATING = new Range(0.1, 0.85);

    private static final double SETTLES_S = 0.3;
    private static final int READINGS = 30;
    private static final Range DURATION_S = new Range(3, 30);

    private VoltageHold() {}

    /**
     * Brings the bound towards the cell until the current tapers. It comes from the far side, so that the cycler is
     * never asked for a voltage that it could reach only by turning the current round.
     *
     * @return the reading less the bound, or NaN if the cycler was not seen to hold one
     */
    static double offsetV(
            Sampler sampler, TestCurrents currents, Refresh refresh, StepResponse steps, SteadyState steady)
            throws Halt, DeviceException {
        // Holds matter most at the top of a charge.
        double currentA = currents.chargeA() > 0 ? currents.chargeA() : currents.dischargeA();
        double settlesS = steps.lagS(refresh) + SETTLES_S;
        ToDoubleFunction<Observation> share = seen -> (seen.currentA() - steady.offsetA()) / (steady.gain() * currentA);
        sampler.apply(currentA);
        sampler.readFor(settlesS);
        double loadedV = sampler.read().voltageV();
        double searchV = SEARCH_V * currents.seriesCells();
        double stepV = Math.max(Math.abs(currentA) * steps.resistanceOhm() / 3, 2 * searchV / MOST_STEPS);
        for (double beyondV = searchV; beyondV >= -searchV; beyondV -= stepV) {
            double boundV = currents.cutOffV().clamp(loadedV + Math.signum(currentA) * beyondV);
            sampler.apply(new Setpoint(currentA, boundV));
            sampler.readFor(settlesS);
            if (share.applyAsDouble(sampler.read()) < REGULATING.high()) {
                List<Observation> held = sampler.readFor(DURATION_S.clamp(READINGS * refresh.seconds()));
                // One noisy reading may have looked like a taper.
                if (Statistics.mean(held, share) < REGULATING.high()) {
                    return Statistics.mean(
                                    held.stream()
                                            .filter(seen -> REGULATING.contains(share.applyAsDouble(seen)))
                                            .toList(),
                                    Observation::voltageV)
                            - boundV;
                }
            }
        }
        return Double.NaN;
    }
}
