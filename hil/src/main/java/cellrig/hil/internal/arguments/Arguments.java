package cellrig.hil.internal.arguments;

import cellrig.formats.Location;
import cellrig.formats.Quantity;
import cellrig.rigs.Cell;

/** Refuses a value from Java in the words that its command-line option would. */
public final class Arguments {
    private Arguments() {}

    public static Cell cell(String nameOrPath) {
        return Cell.read(Cell.LIBRARY.find(nameOrPath, Location.of("--cell")));
    }

    public static int series(int count) {
        if (count < 1) {
            throw Location.of("--series").error("there is at least one cell", "Give 1 or more.");
        }
        return count;
    }

    public static double fraction(double value, String option) {
        return Quantity.fraction(Double.toString(value), Location.of(option));
    }

    public static double finite(double value, String option) {
        return Quantity.number(Double.toString(value), Location.of(option));
    }

    public static double positive(double value, String option) {
        return positive(finite(value, option), Double.toString(value), option);
    }

    /** {@code text} is how the user wrote it. */
    public static double positive(double value, String text, String option) {
        if (value <= 0) {
            throw Location.of(option).error(Location.quote(text) + " is not above zero", "Give a positive value.");
        }
        return value;
    }
}
