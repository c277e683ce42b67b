package cellrig.formats.internal.table;

import cellrig.formats.Location;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Refuses packed data that swells as no recording does, before it has cost much time. */
final class DecompressionLimit extends FilterInputStream {
    private static final long ALWAYS_ALLOWED_BYTES = 64 << 20;
    private static final int LARGEST_RATIO = 200;

    private final long mostBytes;
    private final Location where;
    private long bytes;

    DecompressionLimit(InputStream unpacked, long packedBytes, Location where) {
        super(unpacked);
        mostBytes = Math.max(ALWAYS_ALLOWED_BYTES, LARGEST_RATIO * packedBytes);
        this.where = where;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int count = super.read(into, offset, length);
        bytes += count;
        if (bytes > mostBytes) {
            throw where.error(
                    "it unpacks to over 64 MB, and to over " + LARGEST_RATIO + " times its size",
                    "Check that it is the right file, or unpack it yourself.");
        }
        return count;
    }
}
