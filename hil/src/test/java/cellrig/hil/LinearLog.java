package cellrig.hil;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Writes any test of the {@link LinearCell}, step by step, with a row every 10 s. */
public final class LinearLog {
    private final List<String> lines = new ArrayList<>(List.of("Test Time / s,Voltage / V,Current / A"));
    private final double capacityAh;
    private final int parallel;
    private double soc;
    private int timeS;

    public LinearLog(double soc) {
        this(soc, LinearCell.CAPACITY_AH, 1);
    }

    public LinearLog(double soc, double capacityAh, int parallel) {
        this.soc = soc;
        this.capacityAh = capacityAh;
        this.parallel = parallel;
        write(0);
    }

    /** At about 1 A a cell. */
    public LinearLog to(double target) {
        long rows = Math.round(Math.abs(target - soc) * capacityAh * 360);
        double currentA = (target - soc) * capacityAh * 360 / rows;
        LongStream.range(0, rows).forEach(row -> step(currentA));
        return this;
    }

    /** CC-CV, until a thousandth is missing. */
    public LinearLog fullCharge() {
        to(0.97);
        while (soc < 0.999) {
            step((1 - soc) / (0.03 + 1 / (360 * capacityAh)));
        }
        return this;
    }

    public LinearLog rest(int seconds) {
        IntStream.range(0, seconds / 10).forEach(row -> step(0));
        return this;
    }

    /** An hour that was not logged. */
    public LinearLog gap(double socAfter) {
        timeS += 3600;
        soc = socAfter;
        write(0);
        return this;
    }

    public Path save(Path file) throws IOException {
        return Files.write(file, lines);
    }

    private void step(double currentA) {
        timeS += 10;
        soc += currentA / 360 / capacityAh;
        write(currentA);
    }

    private void write(double currentA) {
        lines.add(String.format(Locale.ROOT, "%d,%.6f,%.6f", timeS, 3.2 + soc + 0.03 * currentA, parallel * currentA));
    }
}
