package cellrig.hil.internal.conversion;

import cellrig.formats.InputFile;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Orders names as people count, so that part10 follows part9. */
final class NaturalOrder {
    private static final Pattern PIECE = Pattern.compile("\\d+|\\D");

    private NaturalOrder() {}

    /** By the name without its extensions first, so that {@code test.csv} comes before {@code test-2.csv}. */
    static int compare(Path one, Path other) {
        int order = Arrays.compare(pieces(one), pieces(other), NaturalOrder::comparePieces);
        return order != 0 ? order : one.compareTo(other);
    }

    private static String[] pieces(Path path) {
        return PIECE.matcher(InputFile.of(path).stem().toLowerCase(Locale.ROOT))
                .results()
                .map(MatchResult::group)
                .toArray(String[]::new);
    }

    private static int comparePieces(String one, String other) {
        return one.matches("\\d+") && other.matches("\\d+")
                ? new BigInteger(one).compareTo(new BigInteger(other))
                : one.compareTo(other);
    }
}
