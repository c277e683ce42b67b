package cellrig.drivers.modbus;

/**
 * An application data unit: a request or reply with its addressing.
 *
 * @param transaction 0 to 65535; always 0 outside Modbus TCP
 * @param unit 0 to 255
 * @param pdu the function code and its data, 1 to 253 bytes
 */
@SuppressWarnings("ArrayRecordComponent") // Frames are passed along, never compared or kept.
record Adu(int transaction, int unit, byte[] pdu) {
    static final int EXCEPTION_FLAG = 0x80;

    int function() {
        return pdu[0] & 0xFF;
    }
}
