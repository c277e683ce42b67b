package cellrig.drivers.link;

import java.io.Closeable;
import java.io.IOException;
import java.net.Socket;

/** An open stream of bytes. */
public interface Wire extends Closeable {
    void write(byte[] bytes) throws IOException;

    /** Reads what has come, waiting for the first byte until the deadline. Gives 0 if none came. */
    int read(byte[] into, int offset, int most, long deadlineNanos) throws IOException;

    /** The wire of a socket that is already connected. */
    static Wire over(Socket socket) throws IOException {
        return new TcpWire(socket);
    }

    /** Opens a wire anew. */
    interface Opener {
        Wire open() throws IOException;
    }
}
