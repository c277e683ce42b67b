package cellrig.drivers.map;

import static java.util.Objects.requireNonNull;

import cellrig.drivers.DeviceException;
import cellrig.drivers.modbus.ModbusClient;
import cellrig.drivers.modbus.ModbusException;
import cellrig.drivers.modbus.ModbusServer;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * An emulated device's registers, built from its map. It assumes that an address which the map does not name reads as
 * zero, and refuses a write to one.
 */
final class EmulatedRegisters implements ModbusServer.Registers {
    private final int unit;
    private final int mostRegisters;
    private final Map<ModbusClient.Space, Map<Integer, Integer>> words = new EnumMap<>(ModbusClient.Space.class);
    private final Map<MapPoint, Listener> listeners = new LinkedHashMap<>();
    private Runnable onRequest = () -> {};
    private Runnable onRead = () -> {};
    private Predicate<MapPoint> takesWrite = point -> true;

    /** Hears the value that was written to a point. */
    interface Listener {
        void written(double value) throws DeviceException;
    }

    EmulatedRegisters(int unit, int mostRegisters) {
        this.unit = unit;
        this.mostRegisters = mostRegisters;
    }

    void onRequest(Runnable action) {
        onRequest = action;
    }

    /** Called before each read, to bring the measurements up to date. */
    void onRead(Runnable action) {
        onRead = action;
    }

    /** Makes a point writable. A point may have several listeners. */
    void listen(MapPoint point, Listener listener) {
        listeners.merge(point, listener, (first, second) -> value -> {
            first.written(value);
            second.written(value);
        });
    }

    /** Acts when a sequence's step is written. */
    void onWrite(RegisterMap.Write step, Runnable action) {
        listen(step.point(), value -> {
            if (value == step.value()) {
                action.run();
            }
        });
    }

    /** A write to points that all fail this test is refused, as by a device that is in the wrong state for it. */
    void takeWritesOnlyIf(Predicate<MapPoint> allowed) {
        takesWrite = allowed;
    }

    void put(MapPoint point, int index, double value) {
        int[] encoded = point.encode(value);
        int[] own = point.isBitField()
                ? point.encode((double) (point.mask() >>> Long.numberOfTrailingZeros(point.mask())))
                : new int[] {0xFFFF, 0xFFFF};
        for (int i = 0; i < encoded.length; i++) {
            int address = point.address() + index * encoded.length + i;
            space(point.space()).put(address, (space(point.space()).getOrDefault(address, 0) & ~own[i]) | encoded[i]);
        }
    }

    void put(Optional<MapPoint> point, double value) {
        point.ifPresent(found -> put(found, 0, value));
    }

    double get(MapPoint point) {
        return point.decode(address -> space(point.space()).getOrDefault(address, 0), 0);
    }

    @Override
    public synchronized boolean hears(int addressed) {
        if (addressed == unit) {
            onRequest.run();
        }
        return addressed == unit;
    }

    @Override
    public synchronized int[] read(ModbusClient.Space space, int address, int count) throws ModbusException {
        if (count > mostRegisters) {
            throw new ModbusException(ModbusException.ILLEGAL_DATA_VALUE);
        }
        onRead.run();
        return IntStream.range(address, address + count)
                .map(at -> space(space).getOrDefault(at, 0))
                .toArray();
    }

    @Override
    public synchronized byte[] readBit(ModbusClient.Space space, int address) throws ModbusException {
        return new byte[] {(byte) read(space, address, 1)[0]};
    }

    @Override
    public synchronized void write(int address, int[] values) throws DeviceException {
        store(ModbusClient.Space.HOLDING, address, values);
    }

    @Override
    public synchronized void writeCoil(int address, boolean on) throws DeviceException {
        store(ModbusClient.Space.COIL, address, new int[] {on ? 1 : 0});
    }

    private void store(ModbusClient.Space space, int address, int[] values) throws DeviceException {
        List<MapPoint> touched = listeners.keySet().stream()
                .filter(point -> point.space() == space && point.address() == address && point.words() == values.length)
                .toList();
        if (touched.isEmpty()) {
            throw new ModbusException(ModbusException.ILLEGAL_DATA_ADDRESS);
        }
        if (touched.stream().noneMatch(takesWrite)) {
            throw new ModbusException(ModbusException.ILLEGAL_FUNCTION);
        }
        IntStream.range(0, values.length).forEach(i -> space(space).put(address + i, values[i]));
        for (MapPoint point : touched) {
            requireNonNull(listeners.get(point)).written(get(point));
        }
    }

    private Map<Integer, Integer> space(ModbusClient.Space space) {
        return words.computeIfAbsent(space, any -> new HashMap<>());
    }
}
