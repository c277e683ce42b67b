package cellrig.drivers.modbus;

import static java.nio.charset.StandardCharsets.US_ASCII;

import cellrig.drivers.link.Framer;
import com.ghgande.j2mod.modbus.util.ModbusUtil;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** How Modbus messages are wrapped on a wire. */
public enum Framing {
    /** Unit, PDU, and CRC-16 with the low byte first. */
    RTU {
        @Override
        byte[] encode(Adu adu) {
            byte[] frame = ByteBuffer.allocate(adu.pdu().length + 3)
                    .put((byte) adu.unit())
                    .put(adu.pdu())
                    .array();
            int[] crc = ModbusUtil.calculateCRC(frame, 0, frame.length - 2);
            frame[frame.length - 2] = (byte) crc[0];
            frame[frame.length - 1] = (byte) crc[1];
            return frame;
        }

        @Override
        Optional<Adu> decode(byte[] frame) {
            return frame.length < 4
                    ? Optional.empty()
                    : Optional.of(new Adu(0, frame[0] & 0xFF, Arrays.copyOfRange(frame, 1, frame.length - 2)))
                            .filter(adu -> Arrays.equals(encode(adu), frame));
        }

        @Override
        int replyLength(byte[] bytes, int length) {
            if (length < 3) {
                return 0;
            }
            int function = bytes[1] & 0xFF;
            return function >= Adu.EXCEPTION_FLAG ? 5 : function <= 4 ? 5 + (bytes[2] & 0xFF) : 8;
        }

        @Override
        int requestLength(byte[] bytes, int length) {
            if (length < 7) {
                return 0;
            }
            return bytes[1] == 15 || bytes[1] == 16 ? 9 + (bytes[6] & 0xFF) : bytes[1] >= 1 && bytes[1] <= 6 ? 8 : 0;
        }
    },

    /** A colon, then the unit, the PDU and their LRC in hex, then CR LF. */
    ASCII {
        @Override
        byte[] encode(Adu adu) {
            byte[] bytes = ByteBuffer.allocate(adu.pdu().length + 2)
                    .put((byte) adu.unit())
                    .put(adu.pdu())
                    .array();
            bytes[bytes.length - 1] =
                    (byte) -IntStream.range(0, bytes.length).map(i -> bytes[i]).sum();
            return (":" + HexFormat.of().withUpperCase().formatHex(bytes) + "\r\n").getBytes(US_ASCII);
        }

        @Override
        Optional<Adu> decode(byte[] frame) {
            String text = new String(frame, US_ASCII).toUpperCase(Locale.ROOT);
            if (!text.matches(":[0-9A-F]{6,}\r\n") || text.length() % 2 == 0) {
                return Optional.empty();
            }
            byte[] bytes = HexFormat.of().parseHex(text, 1, text.length() - 2);
            return Optional.of(new Adu(0, bytes[0] & 0xFF, Arrays.copyOfRange(bytes, 1, bytes.length - 1)))
                    .filter(adu -> new String(encode(adu), US_ASCII).equals(text));
        }

        @Override
        int replyLength(byte[] bytes, int length) {
            return Framer.LINE.frameLength(bytes, length);
        }

        @Override
        int requestLength(byte[] bytes, int length) {
            return replyLength(bytes, length);
        }
    },

    /** The MBAP header (transaction, protocol 0, length, unit), then the PDU. */
    TCP {
        @Override
        byte[] encode(Adu adu) {
            return ByteBuffer.allocate(7 + adu.pdu().length)
                    .putShort((short) adu.transaction())
                    .putShort((short) 0)
                    .putShort((short) (adu.pdu().length + 1))
                    .put((byte) adu.unit())
                    .put(adu.pdu())
                    .array();
        }

        @Override
        Optional<Adu> decode(byte[] frame) {
            if (frame.length < 8 || word(frame, 2) != 0 || word(frame, 4) != frame.length - 6) {
                return Optional.empty();
            }
            return Optional.of(new Adu(word(frame, 0), frame[6] & 0xFF, Arrays.copyOfRange(frame, 7, frame.length)));
        }

        @Override
        int replyLength(byte[] bytes, int length) {
            return length < 6 ? 0 : 6 + word(bytes, 4);
        }

        @Override
        int requestLength(byte[] bytes, int length) {
            return replyLength(bytes, length);
        }
    };

    abstract byte[] encode(Adu adu);

    /** Empty if the frame is damaged. */
    abstract Optional<Adu> decode(byte[] frame);

    abstract int replyLength(byte[] bytes, int length);

    /** As {@link Framer#frameLength}. */
    abstract int requestLength(byte[] bytes, int length);

    static int word(byte[] bytes, int offset) {
        return (bytes[offset] & 0xFF) << 8 | (bytes[offset + 1] & 0xFF);
    }
}
