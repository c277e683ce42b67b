package cellrig.drivers.emulation;

import static java.nio.charset.StandardCharsets.US_ASCII;

import cellrig.drivers.link.Framer;

/** An emulator of a protocol of text lines. */
public abstract class LineEmulator implements Emulator {
    /** The whole reply to a line, with its line end; empty for none. */
    protected abstract String answer(String line);

    @Override
    public final int frameLength(byte[] bytes, int length) {
        return Framer.LINE.frameLength(bytes, length);
    }

    @Override
    public final synchronized byte[] answer(byte[] request) {
        return answer(new String(request, US_ASCII).strip()).getBytes(US_ASCII);
    }
}
