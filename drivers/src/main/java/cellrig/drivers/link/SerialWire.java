package cellrig.drivers.link;

import cellrig.formats.BadInputException;
import cellrig.formats.Location;
import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/** A serial port. It polls, because the library rounds read timeouts up to 100 ms, which is a whole tick. */
final class SerialWire implements Wire {
    private static final long POLL_NANOS = 200_000;
    /** Both ENOENT and Windows' ERROR_FILE_NOT_FOUND. */
    private static final int NO_SUCH_FILE = 2;

    static {
        HangUpSignal.keepThrough(SerialPort::getVersion);
    }

    private final SerialPort port;
    private final String name;
    private final Optional<Object> device;

    private SerialWire(SerialPort port, String name) {
        this.port = port;
        this.name = name;
        device = deviceAt(name);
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
                address.dataBits(),
                address.stopBits() == 1 ? SerialPort.ONE_STOP_BIT : SerialPort.TWO_STOP_BITS,
                parity);
        port.setComPortTimeouts(SerialPort.TIMEOUT_NONBLOCKING, 0, 0);
        if (!port.openPort()) {
            throw whyNotOpened(address, port.getLastErrorCode());
        }
        return new SerialWire(port, address.name());
    }

    /** On Windows the library takes any name for a port, so only the system's error tells that there is none. */
    static BadInputException whyNotOpened(Address.Serial address, int systemError) {
        File device = new File(address.name());
        // The library gives the same code for a port that this process has open.
        if (systemError == NO_SUCH_FILE && !(address.name().startsWith("/") && device.exists())) {
            return missing(address);
        }
        return device.exists() && !device.canWrite()
                ? address.where()
                        .error(
                                "no permission to use " + address.name(),
                                "Add your user to the port's group (often 'dialout'), then log in again.")
                : address.where()
                        .error(
                                address.name() + " is in use, or is not a serial port (system error " + systemError
                                        + ")",
                                "Close the program that holds it, or correct the port.");
    }

    /** A clause to end a message with, for a port that Linux numbers in the order of plugging. Else empty. */
    static String renamingAdvice(String name) {
        return name.matches("(/dev/)?tty(USB|ACM)\\d+")
                ? "; a USB adapter may come back under another number, so name it by its link in /dev/serial/by-id"
                : "";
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
        throw missing(address);
    }

    private static BadInputException missing(Address.Serial address) {
        String present = String.join(", ", present());
        return address.where()
                .error(
                        "there is no serial port " + Location.quote(address.name()),
                        "Plug the device in, or correct the port" + renamingAdvice(address.name()) + ". "
                                + (present.isEmpty() ? "No port was found." : "Found: " + present + "."));
    }

    /** Whether its name leads to another device than the one that is open, or to none. */
    boolean hasMoved() {
        return !device.equals(deviceAt(name));
    }

    /** Empty for a name that is no file, such as a COM port. */
    private static Optional<Object> deviceAt(String name) {
        try {
            return name.startsWith("/")
                    ? Optional.ofNullable(Files.readAttributes(Path.of(name), BasicFileAttributes.class)
                            .fileKey())
                    : Optional.empty();
        } catch (IOException gone) {
            return Optional.empty();
        }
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
