package cellrig.drivers.map;

import cellrig.drivers.DeviceException;
import cellrig.drivers.EmulatedBench;
import cellrig.drivers.modbus.Framing;
import cellrig.drivers.modbus.ModbusClient;
import cellrig.drivers.modbus.ModbusServer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A device that knows no map: one table of registers, which answers in the emulator's place. */
class RegisterTable implements ModbusServer.Registers {
    final Map<Integer, Integer> words = new HashMap<>();
    final List<Integer> written = new ArrayList<>();

    /** {@code contents} is like {@code 100=250 0x10=1}. Other registers are zero. */
    RegisterTable(EmulatedBench bench, String contents) {
        set(contents);
        ModbusServer server = new ModbusServer(Framing.RTU, this);
        bench.tamper = (request, reply) -> server.answer(EmulatedBench.HEX.parseHex(request));
    }

    final void set(String contents) {
        for (String entry : contents.split(" +", -1)) {
            String[] sides = entry.split("=", -1);
            words.put(Integer.decode(sides[0]), Integer.decode(sides[1]) & 0xFFFF);
        }
    }

    @Override
    public boolean hears(int unit) {
        return true;
    }

    @Override
    public int[] read(ModbusClient.Space space, int address, int count) throws DeviceException {
        return IntStream.range(address, address + count)
                .map(at -> words.getOrDefault(at, 0))
                .toArray();
    }

    @Override
    public void write(int address, int[] values) throws DeviceException {
        written.add(address);
        IntStream.range(0, values.length).forEach(i -> words.put(address + i, values[i]));
    }

    @Override
    public byte[] readBit(ModbusClient.Space space, int address) throws DeviceException {
        return new byte[] {(byte) read(space, address, 1)[0]};
    }

    @Override
    public void writeCoil(int address, boolean on) throws DeviceException {
        write(address, new int[] {on ? 1 : 0});
    }
}
