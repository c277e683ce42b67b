package cellrig.drivers.modbus;

import cellrig.drivers.DeviceException;
import cellrig.drivers.emulation.Emulator;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** The device's side of Modbus, for emulators. It is written from the specification, apart from the client. */
public final class ModbusServer implements Emulator {
    private static final int MOST_REGISTERS = 125;
    private static final int COIL_ON = 0xFF00;

    private final Framing framing;
    private final Registers device;

    /** What an emulated device holds. Its methods refuse by throwing {@link ModbusException}. */
    public interface Registers {
        /** False leaves the request unanswered, as one for another unit on the bus. */
        boolean hears(int unit) throws ModbusException;

        int[] read(ModbusClient.Space space, int address, int count) throws DeviceException;

        void write(int address, int[] values) throws DeviceException;

        /** The data bytes of the reply to function 1 or 2. */
        byte[] readBit(ModbusClient.Space space, int address) throws DeviceException;

        void writeCoil(int address, boolean on) throws DeviceException;

        /** The exception code for a damaged frame, if the device answers those. */
        default OptionalInt damagedFrameCode() {
            return OptionalInt.empty();
        }
    }

    public ModbusServer(Framing framing, Registers device) {
        this.framing = framing;
        this.device = device;
    }

    @Override
    public int frameLength(byte[] bytes, int length) {
        return framing.requestLength(bytes, length);
    }

    @Override
    public byte[] answer(byte[] frame) {
        Optional<Adu> decoded = framing.decode(frame);
        if (decoded.isEmpty()) {
            OptionalInt code = device.damagedFrameCode();
            return framing == Framing.RTU && frame.length >= 2 && code.isPresent()
                    ? refusal(new Adu(0, frame[0] & 0xFF, new byte[] {frame[1]}), code.getAsInt())
                    : new byte[0];
        }
        Adu request = decoded.get();
        try {
            return device.hears(request.unit())
                    ? framing.encode(new Adu(request.transaction(), request.unit(), execute(request)))
                    : new byte[0];
        } catch (DeviceException e) {
            return refusal(
                    request,
                    e instanceof ModbusException refused ? refused.code() : ModbusException.SERVER_DEVICE_FAILURE);
        }
    }

    private byte[] execute(Adu request) throws DeviceException {
        byte[] pdu = request.pdu();
        if (!List.of(1, 2, 3, 4, 5, 6, 16).contains(request.function())) {
            throw new ModbusException(ModbusException.ILLEGAL_FUNCTION);
        }
        require(pdu.length >= 5);
        int address = Framing.word(pdu, 1);
        int operand = Framing.word(pdu, 3);
        switch (request.function()) {
            case 1, 2 -> {
                require(operand == 1);
                return counted(
                        request.function(),
                        device.readBit(
                                request.function() == 1 ? ModbusClient.Space.COIL : ModbusClient.Space.DISCRETE,
                                address));
            }
            case 3, 4 -> {
                require(operand >= 1 && operand <= MOST_REGISTERS);
                ByteBuffer data = ByteBuffer.allocate(2 * operand);
                Arrays.stream(device.read(
                                request.function() == 3 ? ModbusClient.Space.HOLDING : ModbusClient.Space.INPUT,
                                address,
                                operand))
                        .forEach(value -> data.putShort((short) value));
                return counted(request.function(), data.array());
            }
            case 5 -> {
                require(operand == 0 || operand == COIL_ON);
                device.writeCoil(address, operand == COIL_ON);
            }
            case 6 -> device.write(address, new int[] {operand});
            default -> {
                require(operand >= 1 && pdu.length == 6 + 2 * operand);
                device.write(
                        address,
                        IntStream.range(0, operand)
                                .map(i -> Framing.word(pdu, 6 + 2 * i))
                                .toArray());
            }
        }
        return Arrays.copyOf(pdu, 5);
    }

    private static byte[] counted(int function, byte[] data) {
        return ByteBuffer.allocate(2 + data.length)
                .put((byte) function)
                .put((byte) data.length)
                .put(data)
                .array();
    }

    private byte[] refusal(Adu request, int code) {
        return framing.encode(new Adu(request.transaction(), request.unit(), new byte[] {
            (byte) (request.function() | Adu.EXCEPTION_FLAG), (byte) code
        }));
    }

    private static void require(boolean valid) throws ModbusException {
        if (!valid) {
            throw new ModbusException(ModbusException.ILLEGAL_DATA_VALUE);
        }
    }

    @Override
    public boolean hasChecksum() {
        return framing != Framing.TCP;
    }
}
