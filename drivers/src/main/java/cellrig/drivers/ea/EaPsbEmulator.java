package cellrig.drivers.ea;

import static cellrig.drivers.ea.EaRegisters.ACKNOWLEDGE_ALARMS;
import static cellrig.drivers.ea.EaRegisters.ACTUAL_VOLTAGE;
import static cellrig.drivers.ea.EaRegisters.ALARM_ACTION;
import static cellrig.drivers.ea.EaRegisters.BAD_CRC;
import static cellrig.drivers.ea.EaRegisters.DC_ON;
import static cellrig.drivers.ea.EaRegisters.DC_ON_AFTER_POWER_FAILURE;
import static cellrig.drivers.ea.EaRegisters.DC_RESTORED_AFTER_OVERHEATING;
import static cellrig.drivers.ea.EaRegisters.DC_STAYS_AFTER_REMOTE;
import static cellrig.drivers.ea.EaRegisters.DENIED;
import static cellrig.drivers.ea.EaRegisters.FULL_MODE;
import static cellrig.drivers.ea.EaRegisters.FULL_SCALE;
import static cellrig.drivers.ea.EaRegisters.HIGHEST_PROTECTION;
import static cellrig.drivers.ea.EaRegisters.HIGHEST_SET_VALUE;
import static cellrig.drivers.ea.EaRegisters.LOCATION_FREE;
import static cellrig.drivers.ea.EaRegisters.LOCATION_TIMED_OUT;
import static cellrig.drivers.ea.EaRegisters.MODEL;
import static cellrig.drivers.ea.EaRegisters.NOMINAL_VOLTAGE;
import static cellrig.drivers.ea.EaRegisters.OVERVOLTAGE;
import static cellrig.drivers.ea.EaRegisters.PANEL_LIMITS;
import static cellrig.drivers.ea.EaRegisters.REMOTE;
import static cellrig.drivers.ea.EaRegisters.RESISTANCE_MODE;
import static cellrig.drivers.ea.EaRegisters.SERIAL_NUMBER;
import static cellrig.drivers.ea.EaRegisters.SET_VOLTAGE;
import static cellrig.drivers.ea.EaRegisters.SINK_CURRENT;
import static cellrig.drivers.ea.EaRegisters.SINK_OVERCURRENT;
import static cellrig.drivers.ea.EaRegisters.SINK_OVERPOWER;
import static cellrig.drivers.ea.EaRegisters.SINK_POWER;
import static cellrig.drivers.ea.EaRegisters.SOURCE_CURRENT;
import static cellrig.drivers.ea.EaRegisters.SOURCE_OVERCURRENT;
import static cellrig.drivers.ea.EaRegisters.SOURCE_OVERPOWER;
import static cellrig.drivers.ea.EaRegisters.SOURCE_POWER;
import static cellrig.drivers.ea.EaRegisters.STATUS;
import static cellrig.drivers.ea.EaRegisters.STATUS_ALARM;
import static cellrig.drivers.ea.EaRegisters.STATUS_DC_ON;
import static cellrig.drivers.ea.EaRegisters.STATUS_OVERCURRENT;
import static cellrig.drivers.ea.EaRegisters.STATUS_OVERPOWER;
import static cellrig.drivers.ea.EaRegisters.STATUS_OVERVOLTAGE;
import static cellrig.drivers.ea.EaRegisters.STATUS_REMOTE;
import static cellrig.drivers.ea.EaRegisters.STATUS_SINK;
import static cellrig.drivers.ea.EaRegisters.STATUS_UNDERVOLTAGE;
import static cellrig.drivers.ea.EaRegisters.TEXT_LENGTH;
import static cellrig.drivers.ea.EaRegisters.UNDERVOLTAGE;
import static cellrig.drivers.ea.EaRegisters.UNDERVOLTAGE_ACTION;
import static cellrig.drivers.ea.EaRegisters.USER_EVENT_ACTIONS;
import static cellrig.drivers.ea.EaRegisters.WATCHDOG_ACTIVE;
import static cellrig.drivers.ea.EaRegisters.WATCHDOG_TIME;
import static cellrig.drivers.ea.EaRegisters.fromRaw;
import static cellrig.drivers.ea.EaRegisters.toRaw;
import static java.nio.charset.StandardCharsets.US_ASCII;

import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerReading;
import cellrig.drivers.Protection;
import cellrig.drivers.modbus.ModbusClient;
import cellrig.drivers.modbus.ModbusException;
import cellrig.drivers.modbus.ModbusServer;
import cellrig.drivers.sim.SimulatedCycler;
import cellrig.formats.Range;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A PSB's registers in front of a simulated cycler. It starts as another user left it: in resistance mode, with a
 * low overpower level, an undervoltage alarm, "on after a power failure", and the panel's power limit at 63 %.
 *
 * <p>Where the guide is silent it assumes that a write acts and reads back 200 ms late, that the direction in the
 * status is fresh even where the values are not, that resistance mode halves the current, that a message on any port
 * feeds the watchdog, and that units above 1 get no answer.
 */
final class EaPsbEmulator implements ModbusServer.Registers {
    private static final int LOCATION_USB = 3;
    private static final int CONSTANT_CURRENT = 2 << 9;
    private static final Duration WRITE_DELAY = Duration.ofMillis(200);
    private static final int PANEL_POWER = FULL_SCALE * 63 / 100;

    private final SimulatedCycler cycler;
    private final Cycler.Ratings nominal;
    private final Map<Integer, Integer> settings = new HashMap<>();
    private final Map<Integer, Boolean> coils = new HashMap<>();
    private final Map<Integer, Overwritten> overwritten = new HashMap<>();
    /** The status bits of the alarms that the simulated cycler does not have. */
    private int ownAlarms;

    private boolean switchedOn;
    private int location = LOCATION_FREE;
    private int watchdogS = 5;
    private boolean watchdogOn;

    /** What a register goes on reading after a write, and until when. */
    private record Overwritten(int value, long untilNanos) {}

    EaPsbEmulator(SimulatedCycler cycler, boolean fullMode) {
        this.cycler = cycler;
        nominal = cycler.ratings();
        List.of(SINK_POWER, SINK_CURRENT, SET_VOLTAGE, SOURCE_CURRENT, SOURCE_POWER)
                .forEach(address -> settings.put(address, 0));
        cycler.slowByDefault(WRITE_DELAY, Duration.ZERO);
        IntStream.range(UNDERVOLTAGE, DC_RESTORED_AFTER_OVERHEATING).forEach(address -> settings.put(address, 0));
        settings.put(UNDERVOLTAGE, FULL_SCALE);
        settings.put(UNDERVOLTAGE_ACTION, ALARM_ACTION);
        List.of(SOURCE_OVERPOWER, SINK_OVERPOWER).forEach(address -> settings.put(address, FULL_SCALE / 100));
        PANEL_LIMITS.values().forEach(upper -> settings.putAll(Map.of(upper, HIGHEST_SET_VALUE, upper + 1, 0)));
        coils.put(RESISTANCE_MODE, true);
        coils.put(DC_ON_AFTER_POWER_FAILURE, true);
        List.of(OVERVOLTAGE, SOURCE_OVERCURRENT, SINK_OVERCURRENT)
                .forEach(address -> settings.put(address, HIGHEST_PROTECTION));
        settings.put(DC_RESTORED_AFTER_OVERHEATING, 1);
        coils.put(DC_STAYS_AFTER_REMOTE, false);
        coils.put(FULL_MODE, fullMode);
    }

    @Override
    public synchronized boolean hears(int unit) throws ModbusException {
        heard();
        if (unit == 1 && !isSet(FULL_MODE)) {
            throw new ModbusException(ModbusException.ILLEGAL_DATA_ADDRESS);
        }
        return unit <= 1;
    }

    @Override
    public OptionalInt damagedFrameCode() {
        return OptionalInt.of(BAD_CRC);
    }

    /** A read stays within one group of one data type, so the status and the actual values need a read each. */
    @Override
    public synchronized int[] read(ModbusClient.Space space, int address, int count) throws ModbusException {
        require(space == ModbusClient.Space.HOLDING, ModbusException.ILLEGAL_FUNCTION);
        int first = IntStream.of(ACTUAL_VOLTAGE, STATUS, SERIAL_NUMBER, NOMINAL_VOLTAGE, MODEL)
                .filter(start -> start <= address)
                .findFirst()
                .orElse(0);
        if (IntStream.range(address, address + count).allMatch(settings::containsKey)) {
            return IntStream.range(address, address + count).map(this::readBack).toArray();
        }
        int[] group = switch (first) {
            case MODEL -> text("PSB emulator");
            case SERIAL_NUMBER -> text(String.format(Locale.ROOT, "%010d", cycler.serialNumber()));
            case NOMINAL_VOLTAGE ->
                words(DoubleStream.of(nominal.voltageV(), nominal.currentA(), nominalPowerW())
                        .mapToInt(value -> Float.floatToIntBits((float) value)));
            case STATUS -> words(IntStream.of(status()));
            case ACTUAL_VOLTAGE -> actualValues();
            default -> new int[0];
        };
        if (address - first + count > group.length) {
            throw new ModbusException(ModbusException.ILLEGAL_DATA_ADDRESS);
        }
        return Arrays.copyOfRange(group, address - first, address - first + count);
    }

    @Override
    public synchronized void write(int address, int[] values) throws ModbusException {
        require(settings.containsKey(address), ModbusException.ILLEGAL_DATA_ADDRESS);
        require(location == LOCATION_USB, DENIED);
        require(values.length == 1 && allowed(address).contains(values[0]), ModbusException.ILLEGAL_DATA_VALUE);
        overwritten.put(address, new Overwritten(readBack(address), cycler.nanos() + WRITE_DELAY.toNanos()));
        // A level is halved inside.
        settings.put(address, isChoice(address) ? values[0] : values[0] / 2 * 2);
        regulate();
    }

    @Override
    public synchronized byte[] readBit(ModbusClient.Space space, int address) throws ModbusException {
        require(space == ModbusClient.Space.COIL, ModbusException.ILLEGAL_FUNCTION);
        require(
                address == REMOTE || address == DC_ON || coils.containsKey(address),
                ModbusException.ILLEGAL_DATA_ADDRESS);
        boolean on = address == REMOTE ? location == LOCATION_USB : address == DC_ON ? cycler.isOn() : isSet(address);
        return isSet(FULL_MODE) ? new byte[] {(byte) (on ? 1 : 0)} : new byte[] {(byte) (on ? 0xFF : 0), 0};
    }

    @Override
    public synchronized void writeCoil(int address, boolean on) throws ModbusException {
        require(
                address == REMOTE || address == DC_ON || address == ACKNOWLEDGE_ALARMS || coils.containsKey(address),
                ModbusException.ILLEGAL_DATA_ADDRESS);
        require(address == REMOTE || location == LOCATION_USB, DENIED);
        switch (address) {
            case REMOTE -> {
                if (!on && !isSet(DC_STAYS_AFTER_REMOTE)) {
                    setOutput(false);
                }
                location = on ? LOCATION_USB : LOCATION_FREE;
            }
            case DC_ON -> setOutput(on);
            case ACKNOWLEDGE_ALARMS -> {
                cycler.clearAlarm();
                ownAlarms = 0;
            }
            default -> coils.put(address, on);
        }
        regulate();
    }

    /** Only the watchdog's commands are emulated. A command has no reply, and neither has a mistake. */
    synchronized String scpi(String line) {
        heard();
        String command = line.toUpperCase(Locale.ROOT);
        if (command.equals(WATCHDOG_TIME + "?")) {
            return watchdogS + "\n";
        }
        if (command.equals(WATCHDOG_ACTIVE + "?")) {
            return watchdogOn ? "ON\n" : "OFF\n";
        }
        if (location == LOCATION_USB && command.matches(WATCHDOG_TIME + " [1-9]\\d{0,4}")) {
            watchdogS = Integer.parseInt(command.substring(WATCHDOG_TIME.length() + 1));
        } else if (location == LOCATION_USB && command.matches(WATCHDOG_ACTIVE + " (ON|OFF)")) {
            watchdogOn = command.endsWith("ON");
        }
        regulate();
        return "";
    }

    private void heard() {
        SimulatedCycler.Lapse lapse = cycler.feedWatchdog();
        if (lapse != SimulatedCycler.Lapse.NONE) {
            location = lapse == SimulatedCycler.Lapse.WATCHDOG ? LOCATION_TIMED_OUT : LOCATION_FREE;
            setOutput(switchedOn && lapse == SimulatedCycler.Lapse.RESTART && isSet(DC_ON_AFTER_POWER_FAILURE));
            regulate();
        }
        raiseOwnAlarms();
    }

    /** Both are judged at the set voltage, and only when a message comes. */
    private void raiseOwnAlarms() {
        double currentA = cycler.trueCurrentA();
        double powerW = Math.abs(currentA) * fromRaw(setting(SET_VOLTAGE), nominal.voltageV());
        if (powerW > fromRaw(setting(currentA < 0 ? SINK_OVERPOWER : SOURCE_OVERPOWER), nominalPowerW())) {
            ownAlarms |= STATUS_OVERPOWER;
        }
        if (currentA > 0
                && setting(UNDERVOLTAGE_ACTION) == ALARM_ACTION
                && setting(SET_VOLTAGE) < setting(UNDERVOLTAGE)) {
            ownAlarms |= STATUS_UNDERVOLTAGE;
        }
        if (ownAlarms != 0) {
            setOutput(false);
        }
    }

    private void setOutput(boolean on) {
        switchedOn = on && ownAlarms == 0;
        cycler.setOutput(switchedOn);
    }

    private Range allowed(int address) {
        Integer upper = PANEL_LIMITS.get(address);
        if (upper != null) {
            return new Range(setting(upper + 1), setting(upper));
        }
        if (isChoice(address)) {
            return new Range(0, address == DC_RESTORED_AFTER_OVERHEATING ? 1 : ALARM_ACTION);
        }
        return new Range(0, address == SOURCE_POWER || address == SINK_POWER ? PANEL_POWER : HIGHEST_PROTECTION);
    }

    private static boolean isChoice(int address) {
        return address == DC_RESTORED_AFTER_OVERHEATING || USER_EVENT_ACTIONS.contains(address);
    }

    private int readBack(int address) {
        Overwritten old = overwritten.get(address);
        return old != null && cycler.nanos() < old.untilNanos() ? old.value() : setting(address);
    }

    private void regulate() {
        double voltageV = fromRaw(setting(SET_VOLTAGE), nominal.voltageV());
        cycler.regulate(
                voltageV,
                new Range(
                        -allowedA(SINK_CURRENT, SINK_POWER, voltageV),
                        allowedA(SOURCE_CURRENT, SOURCE_POWER, voltageV)));
        boolean watching = watchdogOn && location == LOCATION_USB && !isSet(DC_STAYS_AFTER_REMOTE);
        cycler.protect(new Protection(
                new Range(Double.NEGATIVE_INFINITY, fromRaw(setting(OVERVOLTAGE), nominal.voltageV())),
                new Range(
                        -fromRaw(setting(SINK_OVERCURRENT), nominal.currentA()),
                        fromRaw(setting(SOURCE_OVERCURRENT), nominal.currentA())),
                Duration.ofSeconds(watching ? watchdogS : 0)));
    }

    /** The power limit is taken at the set voltage. */
    private double allowedA(int currentAddress, int powerAddress, double voltageV) {
        return Math.min(
                fromRaw(setting(currentAddress), nominal.currentA()) / (isSet(RESISTANCE_MODE) ? 2 : 1),
                fromRaw(setting(powerAddress), nominalPowerW()) / Math.max(voltageV, 0.1));
    }

    private int status() {
        SimulatedCycler.Alarm alarm = cycler.alarm();
        return location
                | (location == LOCATION_USB ? STATUS_REMOTE : 0)
                | (cycler.isOn() ? STATUS_DC_ON : 0)
                | (cycler.isOn() && !cycler.isHoldingVoltage() ? CONSTANT_CURRENT : 0)
                | (cycler.trueCurrentA() < 0 ? STATUS_SINK : 0)
                | ownAlarms
                | (alarm != null || ownAlarms != 0 ? STATUS_ALARM : 0)
                | (alarm == SimulatedCycler.Alarm.OVERVOLTAGE ? STATUS_OVERVOLTAGE : 0)
                | (alarm == SimulatedCycler.Alarm.OVERCURRENT ? STATUS_OVERCURRENT : 0);
    }

    private int[] actualValues() {
        CyclerReading reading = cycler.read();
        return IntStream.of(
                        toRaw(reading.voltageV(), nominal.voltageV()),
                        toRaw(Math.abs(reading.currentA()), nominal.currentA()),
                        toRaw(Math.abs(reading.currentA() * reading.voltageV()), nominalPowerW()))
                .map(raw -> Math.max(0, Math.min(raw, 0xFFFF)))
                .toArray();
    }

    private double nominalPowerW() {
        return nominal.voltageV() * nominal.currentA();
    }

    private int setting(int address) {
        return settings.getOrDefault(address, 0);
    }

    private boolean isSet(int coil) {
        return coils.getOrDefault(coil, false);
    }

    private static int[] words(IntStream doubleWords) {
        return doubleWords
                .flatMap(value -> IntStream.of(value >>> 16, value & 0xFFFF))
                .toArray();
    }

    private static int[] text(String text) {
        ByteBuffer bytes = ByteBuffer.wrap(Arrays.copyOf(text.getBytes(US_ASCII), 2 * TEXT_LENGTH));
        return IntStream.range(0, TEXT_LENGTH).map(i -> bytes.getChar(2 * i)).toArray();
    }

    private static void require(boolean allowed, int code) throws ModbusException {
        if (!allowed) {
            throw new ModbusException(code);
        }
    }
}
