package cellrig.drivers.link;

import cellrig.formats.Location;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.concurrent.TimeUnit;

/** A TCP connection. */
final class TcpWire implements Wire {
    private static final int CONNECT_TIMEOUT_MS = 1000;

    private final Socket socket;

    TcpWire(Socket socket) throws IOException {
        socket.setTcpNoDelay(true);
        this.socket = socket;
    }

    static TcpWire open(Address.Tcp address) throws IOException {
        InetSocketAddress remote = new InetSocketAddress(address.host(), address.port());
        if (remote.isUnresolved()) {
            throw address.where()
                    .error(
                            "unknown host " + Location.quote(address.host()),
                            "Correct the name, or give its IP address.");
        }
        Socket socket = new Socket();
        try {
            socket.connect(remote, CONNECT_TIMEOUT_MS);
            return new TcpWire(socket);
        } catch (IOException e) {
            socket.close();
            throw new IOException(
                    "cannot connect (" + e.getMessage() + "); check that the device is on, and its host and port", e);
        }
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        socket.getOutputStream().write(bytes);
    }

    @Override
    public int read(byte[] into, int offset, int most, long deadlineNanos) throws IOException {
        long leftNanos = deadlineNanos - System.nanoTime();
        if (leftNanos <= 0 && socket.getInputStream().available() == 0) {
            return 0;
        }
        try {
            socket.setSoTimeout((int) Math.max(1, TimeUnit.NANOSECONDS.toMillis(leftNanos)));
            int count = socket.getInputStream().read(into, offset, most);
            if (count < 0) {
                throw new EOFException("the device closed the connection");
            }
            return count;
        } catch (SocketTimeoutException e) {
            return 0;
        }
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
