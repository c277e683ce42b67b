package cellrig.drivers.watlow;

import cellrig.drivers.Chamber;
import cellrig.drivers.DeviceException;
import cellrig.drivers.modbus.ModbusClient;
import cellrig.formats.Dimension;
import cellrig.formats.Range;

/** An F4 as a chamber. It never writes register 25, which would wear the controller's EEPROM. */
final class WatlowF4 implements Chamber {
    static final int TEMPERATURE = 100;
    static final int INPUT_ERROR = 101;
    static final int PROFILE_MODE = 200;
    static final int SETPOINT = 300;
    static final int LOWEST_SETPOINT = 602;
    static final int HIGHEST_SETPOINT = 603;
    static final int DECIMALS = 606;
    static final int IS_CELSIUS = 901;

    private final ModbusClient modbus;

    /** How the controller's panel is set to count. */
    private record Counts(int decimals, boolean celsius) {
        double toCelsius(int raw) {
            double degrees = (short) raw / Math.pow(10, decimals);
            return celsius ? degrees : (degrees - 32) / 1.8;
        }

        long toRaw(double degreesC) {
            return Math.round((celsius ? degreesC : degreesC * 1.8 + 32) * Math.pow(10, decimals));
        }
    }

    WatlowF4(ModbusClient modbus) {
        this.modbus = modbus;
    }

    @Override
    public String identify() throws DeviceException {
        Counts counts = counts();
        return "Watlow F4 or compatible, set to " + (counts.celsius() ? "degC" : "degF") + " with " + counts.decimals()
                + " decimal(s)";
    }

    @Override
    public Reading read() throws DeviceException {
        Counts counts = counts();
        double temperatureC = counts.toCelsius(modbus.read(TEMPERATURE));
        int error = modbus.read(INPUT_ERROR);
        return new Reading(
                error == 0 ? temperatureC : Double.NaN,
                counts.toCelsius(modbus.read(SETPOINT)),
                error == 0 ? null : "sensor error " + error);
    }

    @Override
    public void setTemperature(double celsius) throws DeviceException {
        Counts counts = counts();
        long raw = counts.toRaw(celsius);
        short lowest = (short) modbus.read(LOWEST_SETPOINT);
        short highest = (short) modbus.read(HIGHEST_SETPOINT);
        // A setpoint under the low limit would not be refused: it would switch the control loop off.
        if (raw < lowest || raw > highest) {
            throw new DeviceException(celsius + " degC is outside the F4's setpoint limits "
                    + new Range(counts.toCelsius(lowest), counts.toCelsius(highest)).describe(Dimension.TEMPERATURE));
        }
        if (modbus.read(PROFILE_MODE) >= 2) {
            throw new DeviceException("the F4 is running a profile of its own; end it on the panel");
        }
        if ((short) modbus.read(SETPOINT) != raw) {
            modbus.write(SETPOINT, (int) raw);
            if ((short) modbus.read(SETPOINT) != raw) {
                throw new DeviceException("the F4 did not keep the setpoint " + celsius + " degC");
            }
        }
    }

    /** Read every time, since anyone can switch the panel to °F during a run. */
    private Counts counts() throws DeviceException {
        int decimals = modbus.read(DECIMALS);
        int units = modbus.read(IS_CELSIUS);
        if (decimals > 3 || units > 1) {
            throw new DeviceException(
                    "registers 606 and 901 read " + decimals + " and " + units + "; check that this is a Watlow F4");
        }
        return new Counts(decimals, units == 1);
    }
}
