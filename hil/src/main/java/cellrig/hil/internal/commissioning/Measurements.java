package cellrig.hil.internal.commissioning;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * What was measured on one channel. A figure that could not be is NaN.
 *
 * @param restingA the mean reading with the output off
 * @param switchOnS how long after the first setpoint a reading still showed no current
 * @param meterOffsetV the reading at rest, less a meter's
 * @param holdOffsetV the reading, less the voltage that the cycler was holding
 */
record Measurements(
        double restingA,
        double meterOffsetV,
        double switchOnS,
        Refresh refresh,
        StepResponse steps,
        SteadyState steady,
        double holdOffsetV,
        Watchdog watchdog,
        List<Observation> log) {
    double resolution(ToDoubleFunction<Observation> value) {
        return Statistics.resolution(log, value);
    }

    double roundTripS() {
        return Statistics.median(log.stream().mapToDouble(Observation::roundTripS));
    }

    double slowestRoundTripS() {
        return log.stream().mapToDouble(Observation::roundTripS).max().orElseThrow();
    }
}
