package cellrig.drivers.modbus;

import cellrig.drivers.DeviceException;
import cellrig.drivers.link.Address;
import cellrig.drivers.link.Conversation;
import cellrig.drivers.link.Link;
import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ReadCoilsRequest;
import com.ghgande.j2mod.modbus.msg.ReadInputDiscretesRequest;
import com.ghgande.j2mod.modbus.msg.ReadInputRegistersRequest;
import com.ghgande.j2mod.modbus.msg.ReadMultipleRegistersRequest;
import com.ghgande.j2mod.modbus.msg.WriteCoilRequest;
import com.ghgande.j2mod.modbus.msg.WriteMultipleRegistersRequest;
import com.ghgande.j2mod.modbus.msg.WriteSingleRegisterRequest;
import com.ghgande.j2mod.modbus.procimg.SimpleRegister;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Speaks to one Modbus unit. j2mod builds the requests and checksums. Its masters are not used: they retry and sleep
 * past any deadline, and they hand back a late reply as the next answer.
 *
 * <p>An RTU reply does not say which read it answers. So after any failure, reads wait for a <em>fence</em>: a read
 * whose reply has a length that no other has. A device answers in order, so nothing older can follow that reply.
 * Writes need no fence, since their replies repeat them; "off" is never held back.
 */
public final class ModbusClient {
    private final Link link;
    private final Framing framing;
    private final int unit;
    private final Link.Pace pace;
    private final Optional<Block> fence;
    private boolean inStep = true;
    private boolean hasAnswered;
    private int transaction;

    /** So many holding or input registers, from an address as it is sent. */
    public record Block(int address, int count, Space space) {
        /** Of holding registers. */
        public Block(int address, int count) {
            this(address, count, Space.HOLDING);
        }
    }

    /** Modbus's four tables. */
    public enum Space {
        HOLDING,
        INPUT,
        COIL,
        DISCRETE;

        public boolean isBits() {
            return this == COIL || this == DISCRETE;
        }
    }

    /**
     * The {@code fence} must be readable at any time, and no other read may have its count. Without one, a failure is
     * followed by one more timeout of silence, which covers only a reply that is less late than that.
     */
    public ModbusClient(Link link, Framing framing, int unit, Link.Pace pace, Optional<Block> fence) {
        this.link = link;
        this.framing = framing;
        this.unit = unit;
        this.pace = pace;
        this.fence = fence;
    }

    /** Functions 1 to 4. Registers are unsigned. Bits are read one at a time. */
    public int[] read(Space space, int address, int count) throws DeviceException {
        getInStep();
        if (space.isBits()) {
            // EA's devices may answer with two bytes, FF00 or 0000, which read the same way.
            ModbusRequest request =
                    space == Space.COIL ? new ReadCoilsRequest(address, 1) : new ReadInputDiscretesRequest(address, 1);
            return new int[] {transact(request, pdu -> pdu.length == 3 || pdu.length == 4)[2] & 1};
        }
        byte[] pdu = readBlock(new Block(address, count, space));
        return IntStream.range(0, count).map(i -> Framing.word(pdu, 2 + 2 * i)).toArray();
    }

    public int[] read(int address, int count) throws DeviceException {
        return read(Space.HOLDING, address, count);
    }

    /** Function 6. A negative value is sent in two's complement. */
    public void write(int address, int value) throws DeviceException {
        writeAndCheckEcho(new WriteSingleRegisterRequest(address, new SimpleRegister(value)));
    }

    /** Function 16. */
    public void writeSeveral(int address, int[] values) throws DeviceException {
        writeAndCheckEcho(new WriteMultipleRegistersRequest(
                address, Arrays.stream(values).mapToObj(SimpleRegister::new).toArray(SimpleRegister[]::new)));
    }

    /** Function 5. */
    public void writeCoil(int address, boolean on) throws DeviceException {
        writeAndCheckEcho(new WriteCoilRequest(address, on));
    }

    private void getInStep() throws DeviceException {
        if (!inStep && fence.isPresent()) {
            readBlock(fence.get());
        } else if (!inStep) {
            link.exchange(pace, conversation -> {
                conversation.drain();
                return true;
            });
        }
        inStep = true;
    }

    private byte[] readBlock(Block block) throws DeviceException {
        ModbusRequest request = block.space() == Space.INPUT
                ? new ReadInputRegistersRequest(block.address(), block.count())
                : new ReadMultipleRegistersRequest(block.address(), block.count());
        return transact(request, pdu -> pdu.length == 2 + 2 * block.count());
    }

    private void writeAndCheckEcho(ModbusRequest request) throws DeviceException {
        transact(request, pdu -> Arrays.equals(pdu, 1, pdu.length, request.getMessage(), 0, 4));
    }

    private byte[] transact(ModbusRequest request, Predicate<byte[]> answers) throws DeviceException {
        byte[] data = request.getMessage();
        transaction = framing == Framing.TCP ? (transaction + 1) & 0xFFFF : 0;
        Adu sent = new Adu(
                transaction,
                unit,
                ByteBuffer.allocate(1 + data.length)
                        .put((byte) request.getFunctionCode())
                        .put(data)
                        .array());
        boolean wasInStep = inStep;
        // Modbus TCP numbers its replies, so it is never out of step.
        inStep = framing == Framing.TCP;
        Adu reply = exchange(sent, answers, wasInStep);
        inStep = wasInStep;
        if (reply.function() != sent.function()) {
            throw new ModbusException(
                    link.address().name() + ": function " + sent.function() + " at address " + Framing.word(data, 0),
                    reply.pdu()[1] & 0xFF);
        }
        return reply.pdu();
    }

    private Adu exchange(Adu sent, Predicate<byte[]> answers, boolean strict) throws DeviceException {
        try {
            Adu reply = link.exchange(pace, conversation -> {
                conversation.send(framing.encode(sent));
                return awaitReply(conversation, sent, answers, strict);
            });
            hasAnswered = true;
            return reply;
        } catch (DeviceException e) {
            if (!hasAnswered
                    && framing == Framing.ASCII
                    && link.address() instanceof Address.Serial serial
                    && serial.dataBits() == 8) {
                throw new DeviceException(
                        e.getMessage() + "; standard Modbus ASCII needs 'data_bits: 7' and 'parity: even'");
            }
            throw e;
        }
    }

    private Adu awaitReply(Conversation conversation, Adu sent, Predicate<byte[]> answers, boolean strict)
            throws IOException {
        while (true) {
            byte[] frame = conversation.receive(framing::replyLength);
            Adu reply = framing.decode(frame).orElseThrow(() -> conversation.garbled("is damaged", frame));
            if (reply.unit() != unit || reply.transaction() != sent.transaction()) {
                continue;
            }
            boolean refusal = reply.function() == (sent.function() | Adu.EXCEPTION_FLAG) && reply.pdu().length == 2;
            if (refusal || (reply.function() == sent.function() && answers.test(reply.pdu()))) {
                return reply;
            }
            if (strict) {
                throw conversation.garbled("does not match the request", frame);
            }
        }
    }
}
