package cellrig.drivers.neware;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;

/**
 * One of the BTS4000 bus's 36-byte frames: unit, channel, type, CRC, and a payload of little-endian values.
 *
 * @param unit counted from 1
 * @param channel counted from 1
 * @param first bytes 4 to 7: a setpoint, or in a reading the voltage
 * @param second bytes 8 to 11: a setpoint's range, or in a reading the current
 * @param range byte 33 of a reading
 * @param status byte 35 of a reading
 */
record BtsFrame(int unit, int channel, int type, int first, int second, int range, int status) {
    static final int LENGTH = 36;
    static final int CHARGE = 0x1A;
    static final int DISCHARGE = 0x1B;
    static final int READ = 0x1F;
    static final int END = 0x25;
    static final int REPLY = 0x80;
    static final int ACTIVE = 0;
    static final int ERROR = 1;
    /** The source's README and its code differ on the status of a rest. */
    static final List<Integer> RESTING = List.of(2, 6);

    private static final int CRC = 3;

    byte[] encode() {
        byte[] bytes = ByteBuffer.allocate(LENGTH)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(0, (byte) (unit - 1))
                .put(1, (byte) (channel - 1))
                .put(2, (byte) type)
                .putInt(4, first)
                .putInt(8, second)
                .put(33, (byte) range)
                .put(35, (byte) status)
                .array();
        bytes[CRC] = crc(bytes);
        return bytes;
    }

    /** Empty if the frame is damaged. */
    static Optional<BtsFrame> decode(byte[] bytes) {
        if (bytes.length != LENGTH || bytes[CRC] != crc(bytes)) {
            return Optional.empty();
        }
        ByteBuffer frame = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        return Optional.of(new BtsFrame(
                (bytes[0] & 0xFF) + 1,
                (bytes[1] & 0xFF) + 1,
                bytes[2] & 0xFF,
                frame.getInt(4),
                frame.getInt(8),
                bytes[33] & 0xFF,
                bytes[35] & 0xFF));
    }

    /** Whether it is a command that makes a current flow. */
    boolean isLoad() {
        return (type == CHARGE || type == DISCHARGE) && first != 0;
    }

    boolean answers(BtsFrame request) {
        return unit == request.unit && channel == request.channel && type == request.type + REPLY;
    }

    /** CRC-8/MAXIM over all 36 bytes, with its own place taken as zero. */
    private static byte crc(byte[] bytes) {
        int crc = 0;
        for (int i = 0; i < LENGTH; i++) {
            crc ^= i == CRC ? 0 : bytes[i] & 0xFF;
            for (int bit = 0; bit < 8; bit++) {
                crc = (crc >>> 1) ^ ((crc & 1) == 0 ? 0 : 0x8C);
            }
        }
        return (byte) crc;
    }
}
