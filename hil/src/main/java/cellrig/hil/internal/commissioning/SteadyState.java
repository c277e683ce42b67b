package cellrig.hil.internal.commissioning;

import cellrig.drivers.DeviceException;
import cellrig.formats.Decimals;
import cellrig.formats.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * What the readings do while each test current stands still. The current is judged against its setpoint.
 *
 * @param gainDoubt how far the noise may have moved the gain
 * @param temperatureNoiseK NaN without a sensor
 */
record SteadyState(
        double offsetA,
        double gain,
        double gainDoubt,
        double currentNoiseA,
        double voltageNoiseV,
        double temperatureNoiseK) {
    private static final int READINGS = 30;
    private static final Range DURATION_S = new Range(10, 60);
    /** The cell's quickest polarisation would pass for noise. */
    private static final double SETTLES_S = 2;
    /** A monitor is polled no more often. */
    private static final double TEMPERATURE_SPACING_S = 1;

    /** Short of the 5 % at which a run trips for a current that does not follow. */
    private static final double WORST_GAIN_ERROR = 0.04;
    /** What the check of the current limit allows. */
    private static final double GOOD_GAIN_ERROR = 0.01;

    boolean needsCalibration() {
        return Math.abs(gain - 1) - gainDoubt > GOOD_GAIN_ERROR;
    }

    static SteadyState measure(Sampler sampler, TestCurrents currents, Refresh refresh, double lagS)
            throws Halt, DeviceException {
        double spacingS = refresh.isHeld() ? refresh.seconds() : 0;
        List<List<Observation>> levels = new ArrayList<>();
        for (double currentA : List.of(currents.dischargeA(), currents.chargeA())) {
            sampler.apply(currentA);
            sampler.readFor(lagS + SETTLES_S);
            levels.add(Statistics.spaced(sampler.readFor(DURATION_S.clamp(READINGS * refresh.seconds())), spacingS));
        }
        double lowA = Statistics.mean(levels.get(0), Observation::currentA);
        double gain = (Statistics.mean(levels.get(1), Observation::currentA) - lowA) / currents.spanA();
        if (Math.abs(gain - 1) > WORST_GAIN_ERROR) {
            throw Halt.failed("the current reads " + Decimals.significant(gain, 3) + " times its setpoint."
                    + " Check the cycler's scale and calibration, or choose a larger --current");
        }
        double noiseA = noise(levels, 0, Observation::currentA);
        return new SteadyState(
                lowA - gain * currents.dischargeA(),
                gain,
                3 * noiseA * Math.sqrt(2.0 / levels.get(0).size()) / currents.spanA(),
                noiseA,
                noise(levels, 0, Observation::voltageV),
                noise(levels, TEMPERATURE_SPACING_S, Observation::temperatureC));
    }

    private static double noise(List<List<Observation>> levels, double spacingS, ToDoubleFunction<Observation> value) {
        return Math.sqrt(levels.stream()
                .mapToDouble(level -> Math.pow(Statistics.noise(Statistics.spaced(level, spacingS), value), 2))
                .average()
                .orElseThrow());
    }
}
