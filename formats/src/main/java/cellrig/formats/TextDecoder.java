package cellrig.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/** Turns a file's bytes into text, whichever way it was saved. */
final class TextDecoder {
    private static final int SNIFFED_BYTES = 1 << 16;

    private TextDecoder() {}

    /** Unpacks gzip, and finds the encoding: a byte-order mark, then UTF-16, then UTF-8, then Windows-1252. */
    static Reader open(InputStream raw, Location where) throws IOException {
        InputStream in = new BufferedInputStream(raw, SNIFFED_BYTES);
        byte[] head = peek(in);
        if (startsWith(head, 0x1F, 0x8B)) {
            in = new BufferedInputStream(new GZIPInputStream(in, SNIFFED_BYTES), SNIFFED_BYTES);
            head = peek(in);
        }
        if (startsWith(head, 'P', 'K', 3, 4) || startsWith(head, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw where.error("this is a workbook or an archive, not text", "Save it as CSV.");
        }
        if (startsWith(head, 0xEF, 0xBB, 0xBF)) {
            in.skipNBytes(3);
            return new InputStreamReader(in, UTF_8);
        }
        return new InputStreamReader(in, charsetOf(head));
    }

    private static Charset charsetOf(byte[] head) {
        if (startsWith(head, 0xFF, 0xFE, 0, 0) || startsWith(head, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32");
        }
        if (startsWith(head, 0xFF, 0xFE) || startsWith(head, 0xFE, 0xFF)) {
            return StandardCharsets.UTF_16;
        }
        boolean evenZero = mostlyZero(head, 0);
        if (evenZero != mostlyZero(head, 1)) {
            return evenZero ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        CoderResult result = UTF_8.newDecoder()
                .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), head.length < SNIFFED_BYTES);
        return result.isError() ? Charset.forName("windows-1252") : UTF_8;
    }

    private static boolean mostlyZero(byte[] bytes, int first) {
        int zeros = 0;
        for (int i = first; i < bytes.length; i += 2) {
            zeros += bytes[i] == 0 ? 1 : 0;
        }
        return zeros > bytes.length / 4;
    }

    private static byte[] peek(InputStream in) throws IOException {
        in.mark(SNIFFED_BYTES);
        byte[] head = in.readNBytes(SNIFFED_BYTES);
        in.reset();
        return head;
    }

    private static boolean startsWith(byte[] bytes, int... prefix) {
        return bytes.length >= prefix.length
                && IntStream.range(0, prefix.length).allMatch(i -> bytes[i] == (byte) prefix[i]);
    }
}
