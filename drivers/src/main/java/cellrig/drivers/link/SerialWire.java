package cellrig.drivers.link;

import cellrig.formats.Location;
import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** A serial port. It polls, because the library rounds read timeouts up to 100 ms, which is a whole tick. */
final class SerialWire implements Wire {
    private static final long POLL_NANOS = 200_000;

    static {
        HangUpSignal.keepThrough(SerialPort::getVersion);
    }

    private final SerialPort port;

    private SerialWire(SerialPort port) {
        this.port = port;
    }

    /** Looks the port up afresh, since a link under /dev/serial points elsewhere after a replug. */
    static SerialWire open(Address.Serial address) {
        SerialPort port = find(address);
        int parity = switch (address.parity()) {
            case NONE -> SerialPort.NO_PARITY;
            case EVEN -> SerialPort.EVEN_PARITY;
            case ODD -> SerialPort.ODD_PARITY;
        };
        port.setComPortParameters(
                address.baud(),
                8,
                address.stopBits() == 1 ? SerialPort.ONE_STOP_BIT : SerialPort.TWO_STOP_BITS,
                parity);
        port.setComPortTimeouts(SerialPort.TIMEOUT_NONBLOCKING, 0, 0);
        if (!port.openPort()) {
            File device = new File(address.name());
            throw device.exists() && !device.canWrite()
                    ? address.where()
                            .error(
                                    "no permission to use " + address.name(),
                                    "Add your user to the port's group (often 'dialout'), then log in again.")
                    : address.where()
                            .error(
                                    address.name() + " is in use, or is not a serial port (system error "
                                            + port.getLastErrorCode() + ")",
                                    "Close the program that holds it, or correct the port.");
        }
        return new SerialWire(port);
    }

    /** Runs {@code hook} at shutdown, before the library's own hook closes every port. */
    static void beforePortsClose(Runnable hook) {
        SerialPort.addShutdownHook(new Thread(hook, "hold-serial-ports"));
    }

    static List<String> present() {
        return Arrays.stream(SerialPort.getCommPorts())
                .map(port -> port.getSystemPortPath() + " (" + port.getPortDescription() + ")")
                .toList();
    }

    private static SerialPort find(Address.Serial address) {
        try {
            // Given a path that does not exist, the library would try the same file name under /dev.
            if (!address.name().startsWith("/") || new File(address.name()).exists()) {
                return SerialPort.getCommPort(address.name());
            }
        } catch (SerialPortInvalidPortException e) {
            // Reported below, like a path that does not exist.
        }
        String present = String.join(", ", present());
        throw address.where()
                .error(
                        "there is no serial port " + Location.quote(address.name()),
                        "Plug the device in, or correct the port. "
                                + (present.isEmpty() ? "No port was found." : "Found: " + present + "."));
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        if (port.writeBytes(bytes, bytes.length) != bytes.length) {
            throw gone();
        }
    }

    @Override
    public int read(byte[] into, int offset, int most, long deadlineNanos) throws IOException {
        while (true) {
            // The clock is read first, so that bytes which came while this thread was held up still count.
            boolean late = System.nanoTime() - deadlineNanos >= 0;
            int available = port.bytesAvailable();
            int count = available > 0 ? port.readBytes(into, Math.min(available, most), offset) : available;
            if (count < 0) {
                throw gone();
            }
            if (count > 0 || late) {
                return count;
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
    }

    @Override
    public void close() {
        port.closePort();
    }

    private static IOException gone() {
        return new IOException("the port is gone; check the cable");
    }
}
