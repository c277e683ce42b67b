package cellrig.formats.internal.table;

import cellrig.formats.BadInputException;
import cellrig.formats.Location;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;

/** Tells what a file that is not text is, and how to get a table out of it. */
final class BinaryFormats {
    private static final int SIGNATURE_BYTES = 64;
    private static final String NEWARE = "Open it in BTSDA, and export its records as CSV or xlsx.";

    private static final List<Kind> KINDS = List.of(
            new Kind("NEWARE", "a Neware .nda file", NEWARE),
            new Kind(
                    "BIO-LOGIC MODULAR FILE", "a BioLogic .mpr file", "In EC-Lab or BT-Lab, export it as text (.mpt)."),
            new Kind(
                    "Standard Jet DB",
                    "an Access database, as Arbin's .res is",
                    "Export it to CSV or xlsx with Arbin's software."),
            new Kind("MATLAB", "a MATLAB file", "Save its table as CSV with writetable."),
            new Kind("\u00D0\u00CF\u0011\u00E0", "a workbook in the old .xls format", "Save it as xlsx or CSV."),
            new Kind("PK\u0003\u0004", "a packed workbook or archive", "Unpack it first."));

    private record Kind(String signature, String what, String remedy) {}

    private BinaryFormats() {}

    /** {@code head} is how a file of one byte per character begins. */
    static void refuse(byte[] head, Location where) {
        String start = new String(head, 0, Math.min(head.length, SIGNATURE_BYTES), StandardCharsets.ISO_8859_1);
        long controls = IntStream.range(0, head.length)
                .filter(i -> head[i] >= 0 && head[i] < '\t')
                .count();
        // An export's preamble may hold a stray NUL, and a file that a power cut ended may close with many.
        boolean binary = controls > 4
                && IntStream.range(0, head.length)
                                .filter(i -> head[i] > 0 && head[i] < '\t')
                                .count()
                        > head.length / 200;
        for (Kind kind : KINDS) {
            if (start.contains(kind.signature()) && controls > 0) {
                throw where.error("this is " + kind.what() + ", not text", kind.remedy());
            }
        }
        if (binary) {
            throw where.error(
                    "this is a binary file, not text",
                    "Export it as text, CSV or xlsx with the cycler's own software.");
        }
    }

    static BadInputException archive(List<String> names, Location where) {
        return names.stream().anyMatch(name -> name.endsWith(".ndc"))
                ? where.error("this is a Neware .ndax file, not text", NEWARE)
                : where.error("this is an archive, not an xlsx workbook", "Unpack it, or save it as xlsx or CSV.");
    }
}
