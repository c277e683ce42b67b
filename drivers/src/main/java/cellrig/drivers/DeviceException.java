package cellrig.drivers;

/** A device did not answer, answered wrongly, or refused. The message names the device and the likely cause. */
public class DeviceException extends Exception {
    private static final long serialVersionUID = 1L;

    public DeviceException(String message) {
        super(message);
    }
}
