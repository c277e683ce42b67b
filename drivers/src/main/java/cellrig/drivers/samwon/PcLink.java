package cellrig.drivers.samwon;

import java.util.Locale;
import java.util.Optional;

/** PC-link's frame: STX, a two-digit address, the text, the low byte of their sum if it is switched on, and CR LF. */
record PcLink(int address, boolean withSum) {
    private static final char STX = 2;

    String wrap(String text) {
        String body = String.format(Locale.ROOT, "%02d%s", address, text);
        return STX + body
                + (withSum ? String.format(Locale.ROOT, "%02X", body.chars().sum() & 0xFF) : "") + "\r\n";
    }

    boolean isAddressedBy(String line) {
        return line.startsWith(String.format(Locale.ROOT, "%c%02d", STX, address));
    }

    /** The text of a line with no line end. Empty if it is damaged, or for another address. */
    Optional<String> unwrap(String line) {
        int end = line.length() - (withSum ? 2 : 0);
        return end < 3
                ? Optional.empty()
                : Optional.of(line.substring(3, end)).filter(text -> wrap(text).equals(line + "\r\n"));
    }
}
