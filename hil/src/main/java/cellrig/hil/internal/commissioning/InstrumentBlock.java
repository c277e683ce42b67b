package cellrig.hil.internal.commissioning;

import cellrig.drivers.Instrument;
import cellrig.formats.Decimals;
import cellrig.rigs.Limits;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The {@code instrument} block that measurements call for. They were taken with one small current at one voltage and
 * temperature, so each figure gets a margin. One that is NaN is left out, and stays the driver's.
 */
final class InstrumentBlock {
    private static final double ERROR_MARGIN = 1.25;
    private static final double NOISE_MARGIN = 1.5;
    /** For drift and for the ranges that were not tried, as a share of the largest limit. */
    private static final double SPARE = 0.001;

    private static final double DELAY_SPARE_S = 0.03;
    /** The checks allow for this much skew by themselves. */
    private static final double ALLOWED_SKEW_S = 0.1;

    private InstrumentBlock() {}

    static Instrument of(Measurements measured, Limits limits, double testA) {
        SteadyState steady = measured.steady();
        double countV = measured.resolution(Observation::voltageV);
        double countA = measured.resolution(Observation::currentA);
        double countK = measured.resolution(Observation::temperatureC);
        double offsetV = DoubleStream.of(measured.holdOffsetV(), measured.meterOffsetV())
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(Double.NaN);
        double mostA = limits.currentA().magnitude();
        // An error of gain at the largest current would hide a small current altogether, so it counts only as tested.
        double errorA = Math.max(Math.abs(steady.offsetA()), Math.abs(measured.restingA()))
                + Math.abs(steady.gain() - 1) * testA;
        return new Instrument(
                meter(ERROR_MARGIN * offsetV + SPARE * limits.voltageV().high(), countV, steady.voltageNoiseV()),
                meter(ERROR_MARGIN * errorA + SPARE * mostA, countA, steady.currentNoiseA()),
                // A thermometer that never moved has told nothing of itself.
                meter(Double.NaN, countK, Double.isNaN(countK) ? Double.NaN : steady.temperatureNoiseK()),
                roundedUp(delayS(measured) + DELAY_SPARE_S, 2),
                Decimals.round(measured.refresh().seconds(), 2));
    }

    /** Its keys, each with its value as one line of YAML. */
    static Map<String, String> toYaml(Instrument instrument) {
        Map<String, String> block = new LinkedHashMap<>();
        block.put("voltage", toYaml(instrument.voltage(), Units::volts));
        block.put("current", toYaml(instrument.current(), Units::amperes));
        block.put("temperature", toYaml(instrument.temperature(), Units::kelvin));
        block.put("delay", Units.seconds(instrument.delayS()));
        block.put("refresh", Units.seconds(instrument.refreshS()));
        block.values().removeIf("{}"::equals);
        return block;
    }

    /** With the refresh, it must cover the slowest step that was seen, the first included, and a late voltage. */
    private static double delayS(Measurements measured) {
        StepResponse steps = measured.steps();
        double slowestS = Math.max(steps.latestS(), measured.switchOnS());
        return Math.max(steps.delayS(), slowestS - measured.refresh().seconds())
                + (steps.skewS() > ALLOWED_SKEW_S ? steps.skewS() - ALLOWED_SKEW_S : 0);
    }

    private static Instrument.Meter meter(double error, double count, double noise) {
        return new Instrument.Meter(roundedUp(error + count, 2), count, roundedUp(NOISE_MARGIN * noise, 2));
    }

    private static String toYaml(Instrument.Meter meter, Function<Double, String> unit) {
        return Stream.of(
                        Map.entry("accuracy", meter.accuracy()),
                        Map.entry("resolution", meter.resolution()),
                        Map.entry("noise", meter.noise()))
                .filter(entry -> Double.isFinite(entry.getValue()))
                .map(entry -> entry.getKey() + ": " + unit.apply(entry.getValue()))
                .collect(Collectors.joining(", ", "{", "}"));
    }

    private static double roundedUp(double value, int digits) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .round(new MathContext(digits, RoundingMode.UP))
                        .doubleValue()
                : value;
    }
}
