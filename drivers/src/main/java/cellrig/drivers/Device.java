package cellrig.drivers;

/** An instrument on the bench. One thread at a time may use it, and every call returns within a deadline. */
public interface Device {
    /** Asks the device what it is. This changes no setting. */
    String identify() throws DeviceException;
}
