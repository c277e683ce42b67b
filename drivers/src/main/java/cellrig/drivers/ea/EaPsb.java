package cellrig.drivers.ea;

import static cellrig.drivers.ea.EaRegisters.ACKNOWLEDGE_ALARMS;
import static cellrig.drivers.ea.EaRegisters.ACTUAL_VOLTAGE;
import static cellrig.drivers.ea.EaRegisters.DC_ON;
import static cellrig.drivers.ea.EaRegisters.DC_RESTORED_AFTER_OVERHEATING;
import static cellrig.drivers.ea.EaRegisters.DC_STAYS_AFTER_REMOTE;
import static cellrig.drivers.ea.EaRegisters.DENIED;
import static cellrig.drivers.ea.EaRegisters.FULL_SCALE;
import static cellrig.drivers.ea.EaRegisters.HIGHEST_PROTECTION;
import static cellrig.drivers.ea.EaRegisters.LOCAL_LOCK;
import static cellrig.drivers.ea.EaRegisters.LOCATION_FREE;
import static cellrig.drivers.ea.EaRegisters.LOCATION_LOCAL;
import static cellrig.drivers.ea.EaRegisters.LOCATION_TIMED_OUT;
import static cellrig.drivers.ea.EaRegisters.MODEL;
import static cellrig.drivers.ea.EaRegisters.NOMINAL_CURRENT;
import static cellrig.drivers.ea.EaRegisters.NOMINAL_VOLTAGE;
import static cellrig.drivers.ea.EaRegisters.OVERVOLTAGE;
import static cellrig.drivers.ea.EaRegisters.REMOTE;
import static cellrig.drivers.ea.EaRegisters.SERIAL_NUMBER;
import static cellrig.drivers.ea.EaRegisters.SET_VOLTAGE;
import static cellrig.drivers.ea.EaRegisters.SINK_CURRENT;
import static cellrig.drivers.ea.EaRegisters.SINK_OVERCURRENT;
import static cellrig.drivers.ea.EaRegisters.SINK_POWER;
import static cellrig.drivers.ea.EaRegisters.SOURCE_CURRENT;
import static cellrig.drivers.ea.EaRegisters.SOURCE_OVERCURRENT;
import static cellrig.drivers.ea.EaRegisters.SOURCE_POWER;
import static cellrig.drivers.ea.EaRegisters.STATUS;
import static cellrig.drivers.ea.EaRegisters.STATUS_ALARM;
import static cellrig.drivers.ea.EaRegisters.STATUS_DC_ON;
import static cellrig.drivers.ea.EaRegisters.STATUS_LOCATION;
import static cellrig.drivers.ea.EaRegisters.STATUS_SINK;
import static cellrig.drivers.ea.EaRegisters.TEXT_LENGTH;
import static cellrig.drivers.ea.EaRegisters.fromRaw;
import static cellrig.drivers.ea.EaRegisters.toRaw;
import static java.nio.charset.StandardCharsets.US_ASCII;

import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerReading;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Protection;
import cellrig.drivers.Setpoint;
import cellrig.drivers.modbus.ModbusClient;
import cellrig.drivers.modbus.ModbusException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A PSB as a cycler. It has no signed setpoint: it sinks while the terminals are above its set voltage, and sources
 * while they are below. So the set voltage is the bound, and only one of the two currents is above zero.
 */
final class EaPsb implements Cycler {

    private static final Map<Integer, String> ALARMS_BY_BIT = new TreeMap<>(Map.of(
            16,
            "overvoltage",
            17,
            "overcurrent",
            18,
            "overpower",
            19,
            "overtemperature",
            21,
            "power failure",
            24,
            "undervoltage",
            30,
            "inhibit pin"));

    private final ModbusClient modbus;
    private final @Nullable EaWatchdog watchdog;
    /** The set values that the device is known to hold. A write that fails leaves its register unknown. */
    private final Map<Integer, Integer> held = new HashMap<>();

    private @Nullable Ratings ratings;
    private boolean armed;
    private boolean switchedOn;

    EaPsb(ModbusClient modbus, @Nullable EaWatchdog watchdog) {
        this.modbus = modbus;
        this.watchdog = watchdog;
    }

    @Override
    public String identify() throws DeviceException {
        return text(MODEL) + ", serial number " + text(SERIAL_NUMBER);
    }

    @Override
    public Ratings ratings() throws DeviceException {
        if (ratings == null) {
            ratings = new Ratings(nominal(NOMINAL_VOLTAGE), nominal(NOMINAL_CURRENT));
        }
        return ratings;
    }

    @Override
    public CyclerReading read() throws DeviceException {
        Ratings nominal = ratings();
        int[] actual = modbus.read(ACTUAL_VOLTAGE, 3);
        int status = doubleWord(STATUS);
        // If the output went off between the two reads, the status no longer gives that current's direction.
        if ((status & STATUS_DC_ON) == 0 && actual[1] != 0) {
            actual = modbus.read(ACTUAL_VOLTAGE, 3);
        }
        double magnitudeA = fromRaw(actual[1], nominal.currentA());
        return CyclerReading.of(
                fromRaw(actual[0], nominal.voltageV()),
                (status & STATUS_SINK) != 0 ? 0 - magnitudeA : magnitudeA,
                (status & STATUS_DC_ON) != 0,
                alarm(status));
    }

    @Override
    public void arm(Protection protection) throws DeviceException {
        Ratings nominal = ratings();
        takeRemote();
        modbus.writeCoil(DC_ON, false);
        modbus.writeCoil(ACKNOWLEDGE_ALARMS, true);
        modbus.writeCoil(DC_STAYS_AFTER_REMOTE, false);
        Map<Integer, Integer> settings = new TreeMap<>(Map.of(
                SOURCE_CURRENT,
                0,
                SINK_CURRENT,
                0,
                SOURCE_POWER,
                FULL_SCALE,
                SINK_POWER,
                FULL_SCALE,
                OVERVOLTAGE,
                protectionLevel(protection.voltageV().high(), nominal.voltageV()),
                SOURCE_OVERCURRENT,
                overcurrentLevel(protection.overcurrentA().high(), nominal),
                SINK_OVERCURRENT,
                overcurrentLevel(-protection.overcurrentA().low(), nominal),
                DC_RESTORED_AFTER_OVERHEATING,
                0));
        held.clear();
        for (Map.Entry<Integer, Integer> setting : settings.entrySet()) {
            set(setting.getKey(), setting.getValue());
        }
        for (Map.Entry<Integer, Integer> setting : settings.entrySet()) {
            int found = modbus.read(setting.getKey(), 1)[0];
            if (found != setting.getValue()) {
                throw new DeviceException("the PSB's register " + setting.getKey() + " reads " + found + " after "
                        + setting.getValue() + " was written");
            }
        }
        if (modbus.read(ModbusClient.Space.COIL, DC_STAYS_AFTER_REMOTE, 1)[0] == 1) {
            throw new DeviceException("the PSB would keep its output on after remote control ends (coil 425)");
        }
        if (watchdog != null) {
            watchdog.arm(protection.watchdog());
        }
        armed = true;
        switchedOn = false;
    }

    @Override
    public void apply(Setpoint setpoint) throws DeviceException {
        if (!armed) {
            throw new IllegalStateException("not armed");
        }
        Ratings nominal = ratings();
        boolean charges = setpoint.currentA() > 0;
        int current = toRaw(Math.abs(setpoint.currentA()), nominal.currentA());
        // In this order, no current can flow against a bound that was meant for the other direction.
        set(charges ? SINK_CURRENT : SOURCE_CURRENT, 0);
        if (current > 0) {
            set(SET_VOLTAGE, toRaw(setpoint.boundV(), nominal.voltageV()));
        }
        set(charges ? SOURCE_CURRENT : SINK_CURRENT, current);
        if (!switchedOn) {
            modbus.writeCoil(DC_ON, true);
            switchedOn = true;
        }
    }

    @Override
    public void switchOff() throws DeviceException {
        armed = false;
        try {
            modbus.writeCoil(DC_ON, false);
        } catch (ModbusException refused) {
            takeRemote();
            modbus.writeCoil(DC_ON, false);
        }
    }

    @Override
    public void release() throws DeviceException {
        set(SOURCE_CURRENT, 0);
        set(SINK_CURRENT, 0);
        if (watchdog != null) {
            watchdog.restore();
        }
        modbus.writeCoil(REMOTE, false);
    }

    @Override
    public boolean hasWatchdog() {
        return watchdog != null;
    }

    private void takeRemote() throws DeviceException {
        try {
            modbus.writeCoil(REMOTE, true);
        } catch (ModbusException e) {
            throw switch (e.code()) {
                case LOCAL_LOCK ->
                    new DeviceException("the PSB is locked to local control; allow remote control on its panel");
                case DENIED -> new DeviceException("the PSB refuses remote control; another interface may hold it");
                default -> e;
            };
        }
    }

    private void set(int register, int value) throws DeviceException {
        if (!Objects.equals(held.remove(register), value)) {
            modbus.write(register, value);
        }
        held.put(register, value);
    }

    private @Nullable String alarm(int status) {
        if ((status & STATUS_ALARM) != 0) {
            String named = ALARMS_BY_BIT.entrySet().stream()
                    .filter(alarm -> (status >>> alarm.getKey() & 1) == 1)
                    .map(Map.Entry::getValue)
                    .collect(Collectors.joining(", "));
            return named.isEmpty() ? "status 0x" + Integer.toHexString(status) : named;
        }
        // The location, not bit 11: the guide's own example of remote control has that bit clear.
        return switch (status & STATUS_LOCATION) {
            case LOCATION_TIMED_OUT -> armed ? "its watchdog ran out" : null;
            case LOCATION_FREE, LOCATION_LOCAL ->
                armed ? "it left remote control, by a restart or from its panel" : null;
            default -> null;
        };
    }

    private static int overcurrentLevel(double tripA, Ratings nominal) {
        return protectionLevel(Math.max(tripA, 0.002 * nominal.currentA()), nominal.currentA());
    }

    private static int protectionLevel(double value, double nominal) {
        return Math.min(HIGHEST_PROTECTION, toRaw(value, nominal));
    }

    private double nominal(int register) throws DeviceException {
        float value = Float.intBitsToFloat(doubleWord(register));
        if (!(value >= 1 && value < 1e5)) {
            throw new DeviceException(
                    "register " + register + " gives the rating " + value + "; check that this is an EA PSB");
        }
        return value;
    }

    private int doubleWord(int register) throws DeviceException {
        int[] words = modbus.read(register, 2);
        return words[0] << 16 | words[1];
    }

    private String text(int register) throws DeviceException {
        ByteBuffer bytes = ByteBuffer.allocate(2 * TEXT_LENGTH);
        Arrays.stream(modbus.read(register, TEXT_LENGTH)).forEach(word -> bytes.putShort((short) word));
        return new String(bytes.array(), US_ASCII).replaceAll("\\P{Print}", "").strip();
    }
}
