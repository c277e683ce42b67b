package cellrig.formats.internal.recording;

import cellrig.formats.Dimension;
import cellrig.formats.Unit;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds the unit that a heading or the user gives a column. */
final class ColumnUnits {
    private static final Unit KELVIN = new Unit(Dimension.TEMPERATURE, 1, -273.15);
    private static final Pattern SECONDS_PICTURE = Pattern.compile("(?i)s+[.,](x+|f+|s+|0+|ms)");
    private static final Pattern AGAINST_A_REFERENCE = Pattern.compile("(?i) vs\\b.*");
    private static final Pattern AMPERE_HOURS = Pattern.compile("amp(ere)?s?h(ou)?rs?$");
    private static final Pattern WATT_HOURS = Pattern.compile("watts?h(ou)?rs?$");

    private ColumnUnits() {}

    /** Empty if the spelling is no unit of this dimension. Without a spelling the heading may be one, like mAmps. */
    static Optional<Unit> stated(Dimension dimension, String spelling, Header header, int index) {
        if (dimension == Dimension.TIME
                && Unit.named(spelling).isEmpty()
                && (spelling.contains(":")
                        || header.firstText(index).contains(":")
                        || SECONDS_PICTURE.matcher(spelling).matches())) {
            return Optional.of(own(dimension));
        }
        String name = header.letters(index);
        String word = spelling.isEmpty() && name.length() > 1
                ? name
                : AGAINST_A_REFERENCE.matcher(spelling).replaceFirst("");
        return Unit.named(word)
                .or(() -> Unit.named(spelledShort(word)))
                .filter(unit -> unit.dimension() == dimension)
                .or(() -> dimension == Dimension.TEMPERATURE ? degrees(spelling) : Optional.empty());
    }

    static Unit own(Dimension dimension) {
        return new Unit(dimension, 1, 0);
    }

    /** No cell is tested at 230 °C, so a bare reading of that size is in kelvin. */
    static Optional<Unit> kelvinBySize(String firstText) {
        return firstText.matches("(2[3-9]|3[0-6])\\d([.,]\\d*)?") ? Optional.of(KELVIN) : Optional.empty();
    }

    /** The degree sign seldom survives an export. */
    private static Optional<Unit> degrees(String spelling) {
        return switch (spelling.toLowerCase(Locale.ROOT).replaceAll("[^a-z]|deg(rees?)?", "")) {
            case "c" -> Unit.named("degC");
            case "f" -> Unit.named("degF");
            case "k", "kelvin" -> Optional.of(KELVIN);
            default -> Optional.empty();
        };
    }

    private static String spelledShort(String word) {
        String letters = word.toLowerCase(Locale.ROOT).replace("-", "");
        return WATT_HOURS
                .matcher(AMPERE_HOURS.matcher(letters).replaceFirst("ah"))
                .replaceFirst("wh");
    }
}
