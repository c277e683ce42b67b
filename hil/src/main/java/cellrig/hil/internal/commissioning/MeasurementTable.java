package cellrig.hil.internal.commissioning;

import cellrig.drivers.Instrument;
import cellrig.formats.Decimals;
import cellrig.hil.report.Figures;
import cellrig.hil.report.TextTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A channel's measurements, for people to read. */
final class MeasurementTable {
    private static final String NOT_MEASURED = "not measured";

    private final TextTable table = new TextTable("Quantity", "Measured", "In the rig file");
    private final Optional<Instrument> written;

    private MeasurementTable(Optional<Instrument> written) {
        this.written = written;
    }

    static TextTable of(Measurements measured, Optional<Instrument> written) {
        SteadyState steady = measured.steady();
        StepResponse steps = measured.steps();
        Refresh refresh = measured.refresh();
        MeasurementTable rows = new MeasurementTable(written);
        rows.add(
                "Sign",
                "right: a charge raises the voltage, by " + Decimals.significant(1000 * steps.resistanceOhm(), 3)
                        + " mV/A");
        rows.add(
                "Voltage offset, against its own hold",
                show(measured.holdOffsetV(), Units::volts),
                "accuracy",
                it -> it.voltage().accuracy(),
                Units::volts);
        rows.add("Voltage offset, against the meter", show(measured.meterOffsetV(), Units::volts));
        rows.addScatter(
                "Voltage",
                measured.resolution(Observation::voltageV),
                steady.voltageNoiseV(),
                Instrument::voltage,
                Units::volts);
        rows.add(
                "Current offset",
                Units.amperes(steady.offsetA()),
                "accuracy",
                it -> it.current().accuracy(),
                Units::amperes);
        rows.add("Current with the output off", Units.amperes(measured.restingA()));
        rows.add("Current gain", Figures.fixed(steady.gain(), 4) + " +/- " + Figures.fixed(steady.gainDoubt(), 4));
        rows.addScatter(
                "Current",
                measured.resolution(Observation::currentA),
                steady.currentNoiseA(),
                Instrument::current,
                Units::amperes);
        rows.addScatter(
                "Temperature",
                measured.resolution(Observation::temperatureC),
                steady.temperatureNoiseK(),
                Instrument::temperature,
                Units::kelvin);
        rows.add("Delay", Units.seconds(steps.delayS()), "delay", Instrument::delayS, Units::seconds);
        rows.add(
                "Refresh",
                Units.seconds(refresh.seconds()) + (refresh.isHeld() ? "" : " or less"),
                "refresh",
                Instrument::refreshS,
                Units::seconds);
        rows.add("Skew of the voltage behind the current", show(Decimals.round(steps.skewS(), 2), Units::seconds));
        rows.add(
                "Round trip of a reading",
                Units.seconds(measured.roundTripS()) + ", at most " + Units.seconds(measured.slowestRoundTripS()));
        rows.add("Watchdog", measured.watchdog().describe());
        return rows.table;
    }

    static List<String> notes(Measurements measured) {
        List<String> notes = new ArrayList<>();
        if (measured.watchdog().state() == Watchdog.State.NONE) {
            notes.add("with no watchdog, only a hardware interlock stops the current if the computer fails");
        }
        if (Double.isNaN(measured.meterOffsetV())) {
            notes.add(
                    Double.isNaN(measured.holdOffsetV())
                            ? "the cycler was not seen to hold a voltage by itself, so only a meter can give its voltage offset (--meter); the driver's accuracy stands"
                            : "an error that the voltage's reading and regulation share shows only against a meter (--meter)");
        }
        if (measured.steady().needsCalibration()) {
            notes.add("the current reads "
                    + Decimals.significant(measured.steady().gain(), 3)
                    + " times its setpoint, so ampere-hours may be as far off, and a step at the current limit may trip;"
                    + " calibrate the cycler");
        }
        notes.add("the current was compared with its setpoint; check once with a meter that it is true");
        notes.add(
                measured.log().stream().allMatch(seen -> Double.isNaN(seen.temperatureC()))
                        ? "the cell has no temperature sensor"
                        : "the temperature's offset and lag need another thermometer; the driver's accuracy stands");
        return notes;
    }

    private void addScatter(
            String name,
            double count,
            double noise,
            Function<Instrument, Instrument.Meter> meter,
            Function<Double, String> unit) {
        add(
                name + " resolution",
                show(count, unit),
                "resolution",
                it -> meter.apply(it).resolution(),
                unit);
        add(name + " noise", show(noise, unit), "noise", it -> meter.apply(it).noise(), unit);
    }

    private void add(String name, String measured) {
        table.add(name, measured, "");
    }

    private void add(
            String name,
            String measured,
            String key,
            Function<Instrument, Double> value,
            Function<Double, String> unit) {
        table.add(
                name,
                measured,
                written.map(value)
                        .map(it -> Double.isNaN(it) ? "left to the driver" : key + ": " + unit.apply(it))
                        .orElse(""));
    }

    private static String show(double value, Function<Double, String> unit) {
        return Double.isNaN(value) ? NOT_MEASURED : unit.apply(value);
    }
}
