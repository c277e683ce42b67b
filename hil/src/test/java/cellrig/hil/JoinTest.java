package cellrig.hil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import cellrig.formats.BadInputException;
import cellrig.hil.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JoinTest {
    private static final String PLAIN = "Test Time / s,Voltage / V,Current / A";
    private static final String DATED = PLAIN + ",Unix Time / s";
    private static final String COUNTED = PLAIN + ",Net Capacity / Ah";
    private static final String WHOLE = DATED + ",Net Capacity / Ah,Net Energy / Wh,Cycle Count / 1,Step ID";

    /** 2023-11-14 22:13:20 UTC. */
    private static final long T0 = 1_700_000_000;

    @TempDir
    Path folder;

    /** Each part keeps or restarts its clock, its counters and its cycle numbers, as the seed has it. */
    @Test
    void splittingAndJoiningGivesTheRecordingBack() throws IOException {
        for (int seed = 0; seed < 25; seed++) {
            Random random = new Random(seed);
            boolean dated = random.nextBoolean();
            List<double[]> rows = recording(random, dated);
            List<Path> parts = split(rows, random, dated, "seed" + seed);
            if (dated) {
                Collections.shuffle(parts, random);
            }
            Path out = folder.resolve(seed + ".bdf.csv");

            Conversion.Result result = Conversion.joining(parts).run(out);

            String[] labels = WHOLE.split(",", -1);
            for (int i = 0; i < labels.length; i++) {
                int column = i;
                if (dated || !labels[i].startsWith("Unix")) {
                    assertThat(Cli.column(out, labels[i]))
                            .as("seed %d, %s", seed, labels[i])
                            .containsExactly(
                                    rows.stream()
                                            .mapToDouble(row -> row[column])
                                            .toArray(),
                                    within(1e-6));
                }
            }
            assertThat(result.notes()).as("seed " + seed).noneMatch(note -> note.contains("does not continue"));
            Path again = folder.resolve(seed + "-again.bdf.csv");
            Conversion.of(out).run(again);
            assertThat(again).as("seed " + seed).hasSameTextualContentAs(out);
        }
    }

    /** Rows in the order of {@link #WHOLE}: cycles of a discharge, a rest and a charge, with pauses between if dated. */
    private static List<double[]> recording(Random random, boolean dated) {
        List<double[]> rows = new ArrayList<>();
        int intervalS = 1 + random.nextInt(30);
        double timeS = 0;
        double netAh = 0;
        double netWh = 0;
        for (int cycle = 1, cycles = 2 + random.nextInt(4); cycle <= cycles; cycle++) {
            timeS += dated && cycle > 1 && random.nextBoolean() ? 3600 : 0;
            for (int step = 1; step <= 4; step++) {
                double currentA = step % 2 == 1 ? 0 : (step - 3) * (1 + random.nextInt(20) / 10.0);
                for (int left = 6 + random.nextInt(10); left > 0; left--) {
                    timeS += intervalS;
                    netAh += currentA * intervalS / 3600;
                    double voltageV = 3.7 + 0.2 * netAh + 0.03 * currentA;
                    netWh += voltageV * currentA * intervalS / 3600;
                    rows.add(new double[] {timeS, voltageV, currentA, T0 + timeS, netAh, netWh, cycle, step});
                }
            }
        }
        return rows;
    }

    private List<Path> split(List<double[]> rows, Random random, boolean dated, String name) throws IOException {
        List<Path> parts = new ArrayList<>();
        List<String> lines = new ArrayList<>();
        double[] zero = new double[8];
        for (int i = 0; i < rows.size(); i++) {
            double[] row = rows.get(i);
            lines.add(IntStream.range(0, row.length)
                    .filter(column -> dated || column != 3)
                    .mapToObj(column ->
                            String.format(Locale.ROOT, column < 6 ? "%.9f" : "%.0f", row[column] - zero[column]))
                    .collect(Collectors.joining(",")));
            boolean ends = i == rows.size() - 1;
            boolean cycleEnds = ends || rows.get(i + 1)[6] > row[6];
            boolean pauses = !ends && rows.get(i + 1)[0] - row[0] > 3600;
            if (ends
                    || pauses
                    || (lines.size() > 5 && i < rows.size() - 5 && random.nextInt(cycleEnds ? 2 : 30) == 0)) {
                parts.add(write(
                        name + "-" + parts.size() + ".csv",
                        dated ? WHOLE : WHOLE.replace(",Unix Time / s", ""),
                        lines.toArray(String[]::new)));
                lines.clear();
                // Cycle 1 after cycle 1 shows no restart by itself, so there it goes with the clock and the counters.
                boolean inFirst = row[6] - zero[6] == 1;
                boolean newCounters = random.nextBoolean();
                boolean newClock =
                        random.nextBoolean() && (cycleEnds || !inFirst || (!newCounters && row[4] != zero[4]));
                boolean newCycles = cycleEnds && (inFirst ? newClock && newCounters : random.nextBoolean());
                zero[0] = newClock ? row[0] + (pauses ? 3600 : 0) : zero[0];
                zero[4] = newCounters ? row[4] : zero[4];
                zero[5] = newCounters ? row[5] : zero[5];
                zero[6] = newCycles ? row[6] : zero[6];
            }
        }
        return parts;
    }

    @Test
    void aFolderIsJoinedInNaturalOrder() throws IOException {
        for (int part = 1; part <= 11; part++) {
            write(
                    "test/part" + part + ".csv",
                    PLAIN,
                    "0," + (4 - 0.01 * part) + ",-1",
                    "60," + (3.995 - 0.01 * part) + ",-1");
        }
        Path out = folder.resolve("out.csv");

        Cli said = Cli.passes("convert", folder.resolve("test"), "--join", "--out", out);

        assertThat(DoubleStream.of(Cli.column(out, "Voltage / V"))
                        .map(volts -> -volts)
                        .toArray())
                .hasSize(22)
                .isSorted();
        assertThat(said.out()).contains("22 rows over 0:11:00", "no pause is assumed");
    }

    @Test
    void aPauseIsKeptAndNoChargeIsCountedInIt() throws IOException {
        Path late = write("a.csv", DATED, "0,3.89,-1," + (T0 + 7560), "360,3.8,-1," + (T0 + 7920));
        Path early = write("b.csv", DATED, "0,4,-1," + T0, "360,3.9,-1," + (T0 + 360));

        Conversion.Result result = join(late, early);

        assertThat(result.parts()).containsExactly(early, late);
        assertThat(result.durationS()).isEqualTo(7920);
        assertThat(result.netAh()).isCloseTo(-0.2, within(1e-12));
        assertThat(result.notes()).anyMatch(note -> note.startsWith(late + ": it begins 2:00:00 after"));
    }

    @Test
    void partsThatRunAtTheSameTimeAreRefused() throws IOException {
        Path one = write("a.csv", DATED, "0,4,-1," + T0, "600,3.9,-1," + (T0 + 600));
        Path other = write("b.csv", DATED, "0,3.9,-1," + (T0 + 60), "600,3.8,-1," + (T0 + 660));
        Path undated = write("c.csv", PLAIN, "0,3.9,-1", "60,3.9,-1");

        refused(List.of(one, other), "2023-11-14 22:14:20", "2023-11-14 22:23:20");
        refused(List.of(one, undated, other), "2023-11-14 22:14:20", "2023-11-14 22:23:20");
    }

    @Test
    void clocksThatOverlapOrAreOutOfOrderAreRefused() throws IOException {
        Path first = write("a.csv", PLAIN, "0,4,-1", "60,3.99,-1", "120,3.98,-1", "180,3.97,-1");

        refused(
                List.of(first, write("b.csv", PLAIN, "120,3.98,-1", "180,3.97,-1", "240,3.96,-1")),
                "120 to 240 s",
                "0 to 180 s");
        refused(List.of(write("c.csv", PLAIN, "240,3.96,-1", "300,3.95,-1"), first), "240 to 300 s", "0 to 180 s");
    }

    @Test
    void aVoltageThatDoesNotContinueIsRefusedOrNoted() throws IOException {
        Path first = write("a.csv", PLAIN, "0,3.31,-1", "10,3.3,-1");

        refused(List.of(first, write("b.csv", PLAIN, "20,4.1,-1", "30,4.09,-1")), "4.1 V", "3.3 V");
        assertThat(join(first, write("c.csv", PLAIN, "0,4.1,-1", "10,4.09,-1")).notes())
                .anyMatch(
                        note -> note.contains("does not continue") && note.contains("4.1 V") && note.contains("3.3 V"));
        assertThat(join(first, write("rest.csv", PLAIN, "20,3.5,0", "30,3.51,0"))
                        .notes())
                .isEmpty();
    }

    @Test
    void aSecondExportOfTheSameRowsIsNoted() throws IOException {
        String[] rows = {"0,4,-1", "10,3.99,-1", "20,3.98,-1"};

        assertThat(join(write("a.csv", PLAIN, rows), write("b.csv", PLAIN, rows))
                        .notes())
                .anyMatch(note -> note.contains("another export of the same rows"));
    }

    @Test
    void aCounterGoesOnThroughAPartThatLacksIt() throws IOException {
        Path out = folder.resolve("out.csv");

        Conversion.Result result = Conversion.joining(List.of(
                        write("a.csv", COUNTED, "0,4,-1,0", "360,3.99,-1,-0.1"),
                        write("b.csv", PLAIN, "0,3.99,-1", "360,3.98,-1"),
                        write("c.csv", COUNTED, "0,3.98,-1,0", "360,3.97,-1,-0.1")))
                .run(out);

        assertThat(Cli.column(out, "Net Capacity / Ah"))
                .containsExactly(new double[] {0, -0.1, -0.1, -0.2, -0.2, -0.3}, within(1e-9));
        assertThat(result.notes()).anyMatch(note -> note.contains("b.csv: it has no 'Net Capacity / Ah'"));
    }

    @Test
    void aCounterThatNeitherRestartsNorContinuesAddsNoJump() throws IOException {
        Path out = folder.resolve("out.csv");

        Conversion.Result result = Conversion.joining(List.of(
                        write("a.csv", COUNTED, "0,4,-1,0", "36,3.99,-1,-0.01"),
                        write("b.csv", COUNTED, "0,3.99,-1,2", "36,3.98,-1,1.99")))
                .run(out);

        assertThat(Cli.column(out, "Net Capacity / Ah"))
                .containsExactly(new double[] {0, -0.01, -0.01, -0.02}, within(1e-9));
        assertThat(result.notes()).anyMatch(note -> note.contains("begins at 2") && note.contains("-0.01"));
    }

    @Test
    void oneBadPartLeavesNoFile() throws IOException {
        refused(
                List.of(write("a.csv", PLAIN, "0,4,0", "1,4,0"), write("b.csv", PLAIN, "2,4,0", "3,x,0", "4,4,0")),
                "b.csv:3");
    }

    private Conversion.Result join(Path... parts) {
        return Conversion.joining(List.of(parts)).run(Path.of(parts[parts.length - 1] + ".joined"));
    }

    private void refused(List<Path> parts, String... figures) {
        Path out = folder.resolve("refused/out.csv");
        assertThatThrownBy(() -> Conversion.joining(parts).run(out))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(figures);
        assertThat(out.getParent()).doesNotExist();
    }

    private Path write(String name, String header, String... rows) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, header + "\n" + String.join("\n", rows) + "\n");
    }
}
