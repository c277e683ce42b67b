package cellrig.formats.internal.recording;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A random test of a cell with a resistance, whose rows can be written under any headings. It ends with a rest. */
record Schedule(List<Row> rows) {
    static final long FIRST_UNIX_S = 1_710_406_800;

    record Row(int index, int step, double timeS, double voltageV, double currentA, double inAh, double outAh) {
        double netAh() {
            return inAh - outAh;
        }

        String date() {
            return LocalDateTime.ofEpochSecond(FIRST_UNIX_S + (long) timeS, 0, ZoneOffset.UTC)
                    .toString();
        }

        String state() {
            return currentA > 0 ? "Charge" : currentA < 0 ? "Discharge" : "Rest";
        }
    }

    /** Rest, discharge, rest, charge, and so on. Each step begins with a row at the time that the last one ended. */
    static Schedule of(long seed) {
        Random random = new Random(seed);
        int periodS = List.of(1, 5, 10, 30, 60).get(random.nextInt(5));
        List<Row> rows = new ArrayList<>();
        double timeS = 0;
        double inAh = 0;
        double outAh = 0;
        for (int step = 0; step < 9; step++) {
            double currentA = step % 2 == 0 ? 0 : (step % 4 == 1 ? -1 : 1) * (1 + random.nextInt(8) / 4.0);
            int length = 15 + random.nextInt(15);
            for (int i = 0; i < length; i++) {
                int passedS = i == 0 ? 0 : periodS;
                timeS += passedS;
                inAh += Math.max(0, currentA) * passedS / 3600;
                outAh += Math.max(0, -currentA) * passedS / 3600;
                double voltageV = 3.7 + 0.1 * (inAh - outAh) + 0.05 * currentA;
                rows.add(new Row(rows.size(), step + 1, timeS, voltageV, currentA, inAh, outAh));
            }
        }
        return new Schedule(rows);
    }

    String table(String header, Function<Row, List<Object>> cells) {
        return rows.stream()
                .map(row -> cells.apply(row).stream().map(String::valueOf).collect(Collectors.joining(",")))
                .collect(Collectors.joining("\n", header + "\n", "\n"));
    }

    Row last() {
        return rows.get(rows.size() - 1);
    }
}
