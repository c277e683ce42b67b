package cellrig.hil.internal.conversion;

import static java.util.Objects.requireNonNull;

import cellrig.formats.RecordingColumn;
import cellrig.formats.TableWriter;
import cellrig.hil.folder.OutputFiles;
import cellrig.hil.loop.Sample;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/** Writes rows as BDF, whose cycle and step counts never fall. */
final class BdfWriter implements Closeable {
    /** Enough for a coin cell's microamperes. */
    private static final int DECIMALS = 9;

    /** Of the throughput. Less than this between current and counter comes of slow logging. */
    private static final double TELLING_SHARE = 0.05;

    private final TableWriter table;
    private final BdfColumns columns;
    private final Set<String> notes = new LinkedHashSet<>();
    private long rows;
    private double firstS = Double.NaN;
    private double lastS = Double.NaN;
    private double netAh;
    private double throughputAh;
    private double firstCountAh = Double.NaN;
    private double lastCountAh = Double.NaN;
    private boolean paused;

    private double lastCycle = Double.NaN;
    private double cyclesBefore;
    private boolean cyclesRestart;
    private double lastStep = Double.NaN;
    private long steps;

    private BdfWriter(OutputStream out, BdfColumns columns) throws IOException {
        table = new TableWriter(out);
        this.columns = columns;
        columns.labels().forEach(table::text);
        table.endRow();
    }

    interface Rows {
        void writeTo(BdfWriter writer) throws IOException;
    }

    /** Writes the whole file or none of it, gzipped if its name ends in {@code .gz}. Gives the closed writer. */
    static BdfWriter fill(Path file, BdfColumns columns, Rows rows) {
        AtomicReference<BdfWriter> used = new AtomicReference<>();
        OutputFiles.writeChosen(file, out -> {
            try (BdfWriter writer =
                    new BdfWriter(file.toString().endsWith(".gz") ? new GZIPOutputStream(out) : out, columns)) {
                used.set(writer);
                rows.writeTo(writer);
            }
        });
        return requireNonNull(used.get());
    }

    /** The next row is the first of another part. */
    void cross(Seam seam) {
        paused = seam.isPause();
        cyclesRestart = seam.cyclesRestart();
        lastStep = seam.stepGoesOn() ? seam.after().first().step() : Double.NaN;
    }

    void write(BdfRow row) throws IOException {
        count(row);

        for (RecordingColumn column : columns.measured()) {
            table.number(column.of(row.values()), column == RecordingColumn.TIME ? Sample.DECIMALS : DECIMALS);
        }
        if (columns.date()) {
            table.number(row.unixS(), Sample.DECIMALS);
        }
        if (columns.cycle()) {
            table.number(cycleCount(row.cycle()), 0);
        }
        if (columns.step()) {
            table.number(stepCount(row.step()), 0).number(row.stepId(), 0);
        }
        table.endRow();
    }

    Written written(List<Path> parts, List<String> earlierNotes) {
        double countedAh = lastCountAh - firstCountAh;
        return new Written(
                rows,
                lastS - firstS,
                netAh,
                Math.abs(countedAh - netAh) > TELLING_SHARE * throughputAh
                        ? OptionalDouble.of(countedAh)
                        : OptionalDouble.empty(),
                List.copyOf(parts),
                Stream.concat(earlierNotes.stream(), notes.stream()).toList());
    }

    @Override
    public void close() throws IOException {
        table.close();
    }

    private void count(BdfRow row) {
        double movedAh = row.currentA() * (row.timeS() - lastS) / 3600;
        if (!paused && !Double.isNaN(movedAh)) {
            netAh += movedAh;
            throughputAh += Math.abs(movedAh);
        }
        paused = false;
        firstS = rows++ == 0 ? row.timeS() : firstS;
        lastS = row.timeS();
        if (!Double.isNaN(row.values().netAh())) {
            lastCountAh = row.values().netAh();
            firstCountAh = Double.isNaN(firstCountAh) ? lastCountAh : firstCountAh;
        }
    }

    private double cycleCount(double cycle) {
        if (Double.isNaN(cycle)) {
            return cycle;
        }
        if (cycle < lastCycle && !cyclesRestart) {
            notes.add("the cycle number falls back on the way, and was counted on");
        }
        if (!Double.isNaN(lastCycle) && (cyclesRestart || cycle < lastCycle)) {
            cyclesBefore += lastCycle + 1 - cycle;
        }
        cyclesRestart = false;
        lastCycle = cycle;
        return cycle + cyclesBefore;
    }

    private double stepCount(double step) {
        if (Double.isNaN(step)) {
            return step;
        }
        steps += step == lastStep ? 0 : 1;
        lastStep = step;
        return (double) steps;
    }
}
