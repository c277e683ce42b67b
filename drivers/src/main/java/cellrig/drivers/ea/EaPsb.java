package cellrig.drivers.ea;

import static cellrig.drivers.ea.EaRegisters.ACKNOWLEDGE_ALARMS;
import static cellrig.drivers.ea.EaRegisters.ACTUAL_VOLTAGE;
import static cellrig.drivers.ea.EaRegisters.DC_ON;
import static cellrig.drivers.ea.EaRegisters.DENIED;
import static cellrig.drivers.ea.EaRegisters.LOCAL_LOCK;
import static cellrig.drivers.ea.EaRegisters.LOCATION_FREE;
import static cellrig.drivers.ea.EaRegisters.LOCATION_LOCAL;
import static cellrig.drivers.ea.EaRegisters.LOCATION_TIMED_OUT;
import static cellrig.drivers.ea.EaRegisters.MODEL;
import static cellrig.drivers.ea.EaRegisters.NOMINAL_CURRENT;
import static cellrig.drivers.ea.EaRegisters.NOMINAL_POWER;
import static cellrig.drivers.ea.EaRegisters.NOMINAL_VOLTAGE;
import static cellrig.drivers.ea.EaRegisters.REMOTE;
import static cellrig.drivers.ea.EaRegisters.SERIAL_NUMBER;
import static cellrig.drivers.ea.EaRegisters.SET_VOLTAGE;
import static cellrig.drivers.ea.EaRegisters.SINK_CURRENT;
import static cellrig.drivers.ea.EaRegisters.SOURCE_CURRENT;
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
import cellrig.drivers.Instrument;
import cellrig.drivers.Protection;
import cellrig.drivers.Setpoint;
import cellrig.drivers.internal.log.Log;
import cellrig.drivers.internal.sign.CurrentSign;
import cellrig.drivers.link.Address;
import cellrig.drivers.link.Link;
import cellrig.drivers.modbus.ModbusClient;
import cellrig.drivers.modbus.ModbusException;
import cellrig.drivers.time.MonotonicClock;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A PSB as a cycler. It has no signed setpoint: it sinks while the terminals are above its set voltage, and sources
 * while they are below. So the set voltage is the bound, and only one of the two currents is above zero.
 */
final class EaPsb implements Cycler {
    private static final Log LOG = Log.of(EaPsb.class);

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

    /** One public driver waits this long for a write to act. */
    private static final double DELAY_S = 0.5;

    private final ModbusClient modbus;
    private final Link link;
    private final MonotonicClock clock;
    private final @Nullable EaWatchdog watchdog;
    /** The set values that the device is known to hold. A write that fails leaves its register unknown. */
    private final Map<Integer, Integer> held = new HashMap<>();

    private @Nullable Ratings ratings;
    private @Nullable CurrentSign sign;
    private boolean armed;
    private boolean switchedOn;
    private long usedNanos;

    EaPsb(ModbusClient modbus, Link link, MonotonicClock clock, @Nullable EaWatchdog watchdog) {
        this.modbus = modbus;
        this.link = link;
        this.clock = clock;
        this.watchdog = watchdog;
        usedNanos = clock.nanos();
    }

    @Override
    public String identify() throws DeviceException {
        return text(MODEL) + ", serial number " + text(SERIAL_NUMBER);
    }

    @Override
    public Instrument instrument() throws DeviceException {
        Instrument usual = Instrument.usual(ratings());
        return new Instrument(usual.voltage(), usual.current(), usual.temperature(), DELAY_S, usual.refreshS());
    }

    @Override
    public Optional<Duration> longestSilence() {
        return link.address() instanceof Address.Tcp
                ? Optional.of(EaSocket.LONGEST_IDLE.dividedBy(2))
                : Optional.empty();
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
        int[] actual = modbus().read(ACTUAL_VOLTAGE, 3);
        int status = doubleWord(STATUS);
        double voltageV = fromRaw(actual[0], nominal.voltageV());
        double magnitudeA = fromRaw(actual[1], nominal.currentA());
        boolean on = (status & STATUS_DC_ON) != 0;
        return CyclerReading.of(
                voltageV,
                sign().of((status & STATUS_SINK) != 0 ? 0 - magnitudeA : magnitudeA, voltageV, on),
                on,
                alarm(status));
    }

    @Override
    public void arm(Protection protection) throws DeviceException {
        ratings = null;
        takeRemote();
        switchOff();
        new EaSetup(modbus, clock, ratings(), nominal(NOMINAL_POWER)).apply(protection);
        modbus().writeCoil(ACKNOWLEDGE_ALARMS, true);
        held.putAll(Map.of(SOURCE_CURRENT, 0, SINK_CURRENT, 0));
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
        sign().told(setpoint);
        // In this order, no current can flow against a bound that was meant for the other direction.
        set(charges ? SINK_CURRENT : SOURCE_CURRENT, 0);
        if (current > 0) {
            set(SET_VOLTAGE, toRaw(setpoint.boundV(), nominal.voltageV()));
        }
        set(charges ? SOURCE_CURRENT : SINK_CURRENT, current);
        if (!switchedOn) {
            modbus().writeCoil(DC_ON, true);
            switchedOn = true;
        }
    }

    @Override
    public void switchOff() throws DeviceException {
        armed = false;
        held.clear();
        if (sign != null) {
            sign.toldOff();
        }
        try {
            modbus().writeCoil(DC_ON, false);
        } catch (ModbusException refused) {
            takeRemote();
            modbus().writeCoil(DC_ON, false);
        }
    }

    @Override
    public void release() throws DeviceException {
        int location = doubleWord(STATUS) & STATUS_LOCATION;
        if (location == LOCATION_FREE || location == LOCATION_LOCAL) {
            return;
        }
        // After its watchdog has run out, it takes no setting until it is in remote control again.
        takeRemote();
        if (watchdog != null) {
            watchdog.restore();
        }
        try {
            set(SOURCE_CURRENT, 0);
            set(SINK_CURRENT, 0);
        } catch (ModbusException belowThePanelsLimit) {
            LOG.debug("The PSB keeps its set currents: {}", belowThePanelsLimit.getMessage());
        }
        modbus().writeCoil(REMOTE, false);
    }

    @Override
    public boolean hasWatchdog() {
        return watchdog != null;
    }

    /** The client, on a new socket if the device may have closed the old one. */
    private ModbusClient modbus() throws DeviceException {
        long idleNanos = clock.nanos() - usedNanos;
        usedNanos = clock.nanos();
        if (link.address() instanceof Address.Tcp
                && idleNanos > EaSocket.LONGEST_IDLE.minusSeconds(1).toNanos()) {
            link.rest();
        }
        return modbus;
    }

    private CurrentSign sign() throws DeviceException {
        if (sign == null) {
            sign = new CurrentSign(instrument(), clock);
        }
        return sign;
    }

    private void takeRemote() throws DeviceException {
        try {
            modbus().writeCoil(REMOTE, true);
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
            modbus().write(register, value);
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

    private double nominal(int register) throws DeviceException {
        float value = Float.intBitsToFloat(doubleWord(register));
        if (!(value >= 1 && value < 1e5)) {
            throw new DeviceException(
                    "register " + register + " gives the rating " + value + "; check that this is an EA PSB");
        }
        return value;
    }

    private int doubleWord(int register) throws DeviceException {
        int[] words = modbus().read(register, 2);
        return words[0] << 16 | words[1];
    }

    private String text(int register) throws DeviceException {
        ByteBuffer bytes = ByteBuffer.allocate(2 * TEXT_LENGTH);
        Arrays.stream(modbus().read(register, TEXT_LENGTH)).forEach(word -> bytes.putShort((short) word));
        return new String(bytes.array(), US_ASCII).replaceAll("\\P{Print}", "").strip();
    }
}
