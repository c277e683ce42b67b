package cellrig.drivers.modbus;

import cellrig.drivers.DeviceException;

/** A device's refusal of a request, with its exception code. */
public final class ModbusException extends DeviceException {
    public static final int ILLEGAL_FUNCTION = 1;
    public static final int ILLEGAL_DATA_ADDRESS = 2;
    public static final int ILLEGAL_DATA_VALUE = 3;
    static final int SERVER_DEVICE_FAILURE = 4;

    private static final long serialVersionUID = 1L;

    private final int code;

    /** For an emulator to throw. */
    public ModbusException(int code) {
        this("the request", code);
    }

    ModbusException(String request, int code) {
        super(request + " was refused with Modbus exception " + code + meaning(code));
        this.code = code;
    }

    public int code() {
        return code;
    }

    private static String meaning(int code) {
        return switch (code) {
            case ILLEGAL_FUNCTION -> " (unknown function)";
            case ILLEGAL_DATA_ADDRESS -> " (unknown address); check the driver and the unit";
            case ILLEGAL_DATA_VALUE -> " (value out of range)";
            case SERVER_DEVICE_FAILURE -> " (device failure)";
            default -> "";
        };
    }
}
