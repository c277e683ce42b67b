package cellrig.hil;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** Recordings of a cell in closed form: 2 Ah, an OCV from 3.2 to 4.2 V in a straight line, and 30 mΩ. */
public final class LinearCell {
    public static final double CAPACITY_AH = 2;
    public static final int ROWS = 360;

    private static final int PERIOD_S = 10;

    private LinearCell() {}

    /** An hour from full, at currents around 0.8C that change each minute. The file gives no temperature. */
    public static Path discharge(Path file, long seed) throws IOException {
        return discharge(file, seed, ROWS);
    }

    public static Path discharge(Path file, long seed, int rows) throws IOException {
        Random random = new Random(seed);
        List<String> lines = new ArrayList<>(List.of("Test Time / s,Voltage / V,Current / A"));
        double soc = 1;
        double currentA = 0;
        for (int row = 0; row < rows; row++) {
            currentA = row % 6 == 5 ? -0.8 * random.nextInt(5) : currentA;
            soc += currentA * PERIOD_S / 3600 / CAPACITY_AH;
            lines.add(
                    String.format(Locale.ROOT, "%d,%.5f,%.1f", row * PERIOD_S, 3.2 + soc + 0.03 * currentA, currentA));
        }
        Files.createDirectories(file.getParent());
        return Files.write(file, lines);
    }

    /** Adds the beginning of a row, as a cycler that is still writing leaves it. */
    public static Path cutShort(Path file) throws IOException {
        return Files.writeString(file, Files.readString(file) + "99999,3.");
    }

    /** Ratings alone, with no circuit. */
    public static String file(Path folder) throws IOException {
        return Files.writeString(folder.resolve("linear.yaml"), "capacity: 2 Ah\nvoltage: [3 V, 4.2 V]\n")
                .toString();
    }
}
