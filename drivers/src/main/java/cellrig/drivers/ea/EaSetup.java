package cellrig.drivers.ea;

import static cellrig.drivers.ea.EaRegisters.DC_ON_AFTER_POWER_FAILURE;
import static cellrig.drivers.ea.EaRegisters.DC_RESTORED_AFTER_OVERHEATING;
import static cellrig.drivers.ea.EaRegisters.DC_STAYS_AFTER_REMOTE;
import static cellrig.drivers.ea.EaRegisters.FULL_SCALE;
import static cellrig.drivers.ea.EaRegisters.HIGHEST_PROTECTION;
import static cellrig.drivers.ea.EaRegisters.NO_ACTION;
import static cellrig.drivers.ea.EaRegisters.OVERVOLTAGE;
import static cellrig.drivers.ea.EaRegisters.PANEL_LIMITS;
import static cellrig.drivers.ea.EaRegisters.RESISTANCE_MODE;
import static cellrig.drivers.ea.EaRegisters.SET_VOLTAGE;
import static cellrig.drivers.ea.EaRegisters.SINK_CURRENT;
import static cellrig.drivers.ea.EaRegisters.SINK_OVERCURRENT;
import static cellrig.drivers.ea.EaRegisters.SINK_OVERPOWER;
import static cellrig.drivers.ea.EaRegisters.SINK_POWER;
import static cellrig.drivers.ea.EaRegisters.SOURCE_CURRENT;
import static cellrig.drivers.ea.EaRegisters.SOURCE_OVERCURRENT;
import static cellrig.drivers.ea.EaRegisters.SOURCE_OVERPOWER;
import static cellrig.drivers.ea.EaRegisters.SOURCE_POWER;
import static cellrig.drivers.ea.EaRegisters.USER_EVENT_ACTIONS;
import static cellrig.drivers.ea.EaRegisters.fromRaw;
import static cellrig.drivers.ea.EaRegisters.toRaw;
import static java.util.Objects.requireNonNull;

import cellrig.drivers.Cycler;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Protection;
import cellrig.drivers.internal.log.Log;
import cellrig.drivers.modbus.ModbusClient;
import cellrig.drivers.modbus.ModbusException;
import cellrig.drivers.time.MonotonicClock;
import cellrig.formats.Dimension;
import cellrig.formats.Quantity;
import cellrig.formats.Range;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** One arming of a PSB that is off and in remote control: its panel's limits, its protection, and the last user's modes. */
final class EaSetup {
    private static final Log LOG = Log.of(EaSetup.class);
    /** Writes act late. One public driver waits up to half of this. */
    private static final Duration LATEST_WRITE = Duration.ofSeconds(1);
    /** The device halves a value inside. */
    private static final int SLACK_COUNTS = 1;

    private final ModbusClient modbus;
    private final MonotonicClock clock;
    private final Cycler.Ratings nominal;
    private final double nominalW;
    private final List<Written> written = new ArrayList<>();

    private record Written(ModbusClient.Space space, int address, int value, int slack) {}

    EaSetup(ModbusClient modbus, MonotonicClock clock, Cycler.Ratings nominal, double nominalW) {
        this.modbus = modbus;
        this.clock = clock;
        this.nominal = nominal;
        this.nominalW = nominalW;
    }

    void apply(Protection protection) throws DeviceException {
        Range amperes = protection.currentA();
        requirePanelAllows("voltage", SET_VOLTAGE, protection.voltageV(), nominal.voltageV(), Dimension.VOLTAGE);
        requirePanelAllows(
                "source current", SOURCE_CURRENT, new Range(0, amperes.high()), nominal.currentA(), Dimension.CURRENT);
        requirePanelAllows(
                "sink current", SINK_CURRENT, new Range(0, -amperes.low()), nominal.currentA(), Dimension.CURRENT);
        writeLevel(SOURCE_CURRENT, 0);
        writeLevel(SINK_CURRENT, 0);
        openPower("source", SOURCE_POWER, protection.voltageV().times(amperes.high()));
        openPower("sink", SINK_POWER, protection.voltageV().times(-amperes.low()));
        writeLevel(OVERVOLTAGE, protectionLevel(protection.voltageV().high(), nominal.voltageV()));
        writeLevel(
                SOURCE_OVERCURRENT, overcurrentLevel(protection.overcurrentA().high()));
        writeLevel(SINK_OVERCURRENT, overcurrentLevel(-protection.overcurrentA().low()));
        writeLevel(SOURCE_OVERPOWER, HIGHEST_PROTECTION);
        writeLevel(SINK_OVERPOWER, HIGHEST_PROTECTION);
        writeChoice(DC_RESTORED_AFTER_OVERHEATING, 0);
        for (int action : USER_EVENT_ACTIONS) {
            writeChoice(action, NO_ACTION);
        }
        for (int coil : List.of(DC_STAYS_AFTER_REMOTE, DC_ON_AFTER_POWER_FAILURE, RESISTANCE_MODE)) {
            modbus.writeCoil(coil, false);
            written.add(new Written(ModbusClient.Space.COIL, coil, 0, 0));
        }
        long deadlineNanos = clock.nanos() + LATEST_WRITE.toNanos();
        for (Written setting : written) {
            readBack(setting, deadlineNanos);
        }
    }

    /** A set value beyond the panel's limits is refused, and that must not wait for the step that needs it. */
    private void requirePanelAllows(String what, int setValue, Range needed, double rating, Dimension dimension)
            throws DeviceException {
        int[] limits = modbus.read(requireNonNull(PANEL_LIMITS.get(setValue)), 2);
        if (toRaw(needed.low(), rating) < limits[1] || toRaw(needed.high(), rating) > limits[0]) {
            throw new DeviceException("the PSB's panel limits its " + what + " to "
                    + new Range(fromRaw(limits[1], rating), fromRaw(limits[0], rating)).describe(dimension)
                    + ", and the rig's limits need " + needed.describe(dimension)
                    + "; widen the panel's limits, or narrow the rig's");
        }
    }

    /** Sets the most power that the panel allows. {@code neededW} is that of the current limit, over the voltage limits. */
    private void openPower(String what, int setValue, Range neededW) throws DeviceException {
        int allowed = 0;
        for (int refused = FULL_SCALE + 1, tried = FULL_SCALE; refused - allowed > 1; tried = (allowed + refused) / 2) {
            if (takes(setValue, tried)) {
                allowed = tried;
            } else {
                refused = tried;
            }
        }
        double allowedW = fromRaw(allowed, nominalW);
        if (allowed < FULL_SCALE && allowedW < neededW.high()) {
            String finding =
                    "the PSB's panel limits its " + what + " power to " + new Quantity(allowedW, Dimension.POWER)
                            + ", and the rig's limits need up to " + new Quantity(neededW.high(), Dimension.POWER)
                            + "; raise the panel's limit, or lower the rig's current limit";
            if (allowedW < neededW.low()) {
                throw new DeviceException(finding);
            }
            LOG.warn("{}", finding);
        }
        writeLevel(setValue, allowed);
    }

    private boolean takes(int setValue, int value) throws DeviceException {
        try {
            modbus.write(setValue, value);
            return true;
        } catch (ModbusException e) {
            if (e.code() != ModbusException.ILLEGAL_DATA_VALUE) {
                throw e;
            }
            return false;
        }
    }

    private void writeLevel(int register, int value) throws DeviceException {
        modbus.write(register, value);
        written.add(new Written(ModbusClient.Space.HOLDING, register, value, SLACK_COUNTS));
    }

    private void writeChoice(int register, int value) throws DeviceException {
        modbus.write(register, value);
        written.add(new Written(ModbusClient.Space.HOLDING, register, value, 0));
    }

    private void readBack(Written setting, long deadlineNanos) throws DeviceException {
        while (true) {
            int found = modbus.read(setting.space(), setting.address(), 1)[0];
            if (Math.abs(found - setting.value()) <= setting.slack()) {
                return;
            }
            if (clock.nanos() - deadlineNanos > 0) {
                throw new DeviceException("the PSB's " + (setting.space().isBits() ? "coil " : "register ")
                        + setting.address() + " reads " + found + " after " + setting.value() + " was written");
            }
            clock.sleep(LATEST_WRITE.dividedBy(20));
        }
    }

    private int overcurrentLevel(double tripA) {
        return protectionLevel(Math.max(tripA, 0.002 * nominal.currentA()), nominal.currentA());
    }

    private static int protectionLevel(double value, double rating) {
        return Math.min(HIGHEST_PROTECTION, toRaw(value, rating));
    }
}
