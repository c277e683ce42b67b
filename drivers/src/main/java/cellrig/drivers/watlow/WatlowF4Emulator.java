package cellrig.drivers.watlow;

import cellrig.drivers.DeviceException;
import cellrig.drivers.modbus.ModbusException;
import cellrig.drivers.modbus.ModbusServer;
import cellrig.drivers.sim.SimulatedChamber;
import java.util.stream.IntStream;

/** An F4's registers in front of a simulated chamber, set to °C with one decimal. */
final class WatlowF4Emulator implements ModbusServer.Registers {
    private static final int MOST_REGISTERS = 32;

    private final SimulatedChamber chamber;
    private final int unit;

    WatlowF4Emulator(SimulatedChamber chamber, int unit) {
        this.chamber = chamber;
        this.unit = unit;
    }

    @Override
    public boolean hears(int addressed) {
        return addressed == unit;
    }

    @Override
    public int[] read(int address, int count) throws ModbusException {
        if (count > MOST_REGISTERS) {
            throw new ModbusException(ModbusException.ILLEGAL_DATA_VALUE);
        }
        return IntStream.range(address, address + count).map(this::register).toArray();
    }

    @Override
    public void write(int address, int[] values) throws DeviceException {
        if (address != WatlowF4.SETPOINT || values.length != 1) {
            throw new ModbusException(ModbusException.ILLEGAL_DATA_ADDRESS);
        }
        double celsius = (short) values[0] / 10.0;
        if (!SimulatedChamber.RANGE_C.contains(celsius)) {
            throw new ModbusException(ModbusException.ILLEGAL_DATA_VALUE);
        }
        chamber.setTemperature(celsius);
    }

    /** An inactive register reads as zero. */
    private int register(int address) {
        return switch (address) {
            case WatlowF4.TEMPERATURE -> tenths(chamber.read().temperatureC());
            case WatlowF4.SETPOINT -> tenths(chamber.read().setpointC());
            case WatlowF4.LOWEST_SETPOINT -> tenths(SimulatedChamber.RANGE_C.low());
            case WatlowF4.HIGHEST_SETPOINT -> tenths(SimulatedChamber.RANGE_C.high());
            case WatlowF4.DECIMALS, WatlowF4.IS_CELSIUS -> 1;
            default -> 0;
        };
    }

    private static int tenths(double celsius) {
        return (int) Math.round(10 * celsius);
    }
}
