package cellrig.drivers.emulation;

import cellrig.drivers.link.Wire;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A pseudo-terminal. This is its master side; other programs open {@link #path} like a serial port. */
final class PseudoTerminal implements Wire {
    private static final int LARGER_THAN_ANY_STRUCT = 1024;
    private static final short POLLIN = 1;

    private final Posix posix;
    private final int master;
    private final int slave;
    private final String path;

    /** The few C functions that this needs. */
    interface Posix extends Library {
        int openpty(int[] master, int[] slave, byte[] name, byte @Nullable [] termios, byte @Nullable [] window);

        int tcgetattr(int descriptor, byte[] termios);

        void cfmakeraw(byte[] termios);

        int tcsetattr(int descriptor, int when, byte[] termios);

        int poll(byte[] descriptors, NativeLong count, int timeoutMs);

        NativeLong read(int descriptor, byte[] bytes, NativeLong count);

        NativeLong write(int descriptor, byte[] bytes, NativeLong count);

        int close(int descriptor);
    }

    PseudoTerminal() throws IOException {
        if (Platform.isWindows()) {
            throw new IOException(
                    "Windows has no pseudo-terminals; emulate the device over TCP, with 'host: emulated'");
        }
        posix = Native.load(Platform.isLinux() ? "util" : "c", Posix.class);
        int[] masterOut = new int[1];
        int[] slaveOut = new int[1];
        byte[] name = new byte[LARGER_THAN_ANY_STRUCT];
        if (posix.openpty(masterOut, slaveOut, name, null, null) != 0) {
            throw new IOException("no pseudo-terminal is free (system error " + Native.getLastError() + ")");
        }
        master = masterOut[0];
        // The slave side stays open here, or the master would fail whenever no client has it open.
        slave = slaveOut[0];
        path = Native.toString(name);
        byte[] termios = new byte[LARGER_THAN_ANY_STRUCT];
        posix.tcgetattr(slave, termios);
        posix.cfmakeraw(termios);
        posix.tcsetattr(slave, 0, termios);
    }

    String path() {
        return path;
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        if (posix.write(master, bytes, new NativeLong(bytes.length)).intValue() != bytes.length) {
            throw new IOException("cannot write to " + path);
        }
    }

    @Override
    public int read(byte[] into, int offset, int most, long deadlineNanos) throws IOException {
        byte[] pollfd = ByteBuffer.allocate(8)
                .order(ByteOrder.nativeOrder())
                .putInt(master)
                .putShort(POLLIN)
                .array();
        int timeoutMs = (int) Math.max(0, TimeUnit.NANOSECONDS.toMillis(deadlineNanos - System.nanoTime()));
        if (posix.poll(pollfd, new NativeLong(1), timeoutMs) <= 0) {
            return 0;
        }
        byte[] chunk = new byte[most];
        int count = posix.read(master, chunk, new NativeLong(most)).intValue();
        if (count < 0) {
            throw new IOException("cannot read from " + path);
        }
        System.arraycopy(chunk, 0, into, offset, count);
        return count;
    }

    @Override
    public void close() {
        posix.close(slave);
        posix.close(master);
    }
}
