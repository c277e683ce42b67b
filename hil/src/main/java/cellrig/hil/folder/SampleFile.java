package cellrig.hil.folder;

import cellrig.formats.RecordedRow;
import cellrig.formats.RecordingColumn;
import cellrig.formats.TableWriter;
import cellrig.hil.loop.Sample;
import cellrig.hil.loop.Totals;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Writes {@code samples.bdf.csv}: the Battery Data Format's columns, then cellrig's own. */
public final class SampleFile implements Worker.Handler<Sample> {
    public static final String SETPOINT = "Setpoint Current / A";
    static final String UNIX_TIME = "Unix Time / s";
    static final String CYCLE_COUNT = "Cycle Count / 1";
    static final String STEP_COUNT = "Step Count / 1";
    static final String PROFILE_TIME = "Profile Time / s";
    public static final String LATENESS = "Tick Lateness / s";

    /** The run stops while there is still room for its summary and report. */
    private static final long LEAST_FREE_BYTES = 4 << 20;

    private final File place;
    private final FileOutputStream file;
    private final TableWriter writer;
    private final List<Column> columns = new ArrayList<>();
    private final Totals totals;
    private final boolean durable;

    private record Column(String label, int decimals, ToDoubleFunction<Sample> value) {}

    SampleFile(Path path, Recorder.Timebase timebase, boolean pack, boolean monitored, Totals totals)
            throws IOException {
        this.totals = totals;
        durable = timebase == Recorder.Timebase.REAL;
        boolean played = timebase != Recorder.Timebase.RECORDED;
        add(RecordingColumn.TIME, timebase.decimals(), RecordedRow::timeS);
        add(RecordingColumn.VOLTAGE, Sample.DECIMALS, RecordedRow::voltageV);
        add(RecordingColumn.CURRENT, Sample.DECIMALS, RecordedRow::currentA);
        if (durable) {
            columns.add(new Column(UNIX_TIME, 3, Sample::unixTimeS));
        }
        if (played) {
            columns.add(new Column(CYCLE_COUNT, 0, sample -> (double) sample.cycleCount()));
            columns.add(new Column(STEP_COUNT, 0, Sample::stepCount));
        }
        add(RecordingColumn.AMBIENT_TEMPERATURE, Sample.TEMPERATURE_DECIMALS, RecordedRow::ambientC);
        add(RecordingColumn.SURFACE_TEMPERATURE, Sample.TEMPERATURE_DECIMALS, RecordedRow::surfaceC);
        add(RecordingColumn.NET_CAPACITY, Sample.DECIMALS, RecordedRow::netAh);
        add(RecordingColumn.NET_ENERGY, Sample.DECIMALS, RecordedRow::netWh);
        if (monitored) {
            add(RecordingColumn.BMS_SOC, Sample.DECIMALS, RecordedRow::bmsSoc);
        }
        if (pack || monitored) {
            add(RecordingColumn.MIN_CELL_VOLTAGE, Sample.DECIMALS, RecordedRow::minCellV);
            add(RecordingColumn.MAX_CELL_VOLTAGE, Sample.DECIMALS, RecordedRow::maxCellV);
        }
        if (played) {
            columns.add(new Column(SETPOINT, Sample.DECIMALS, Sample::setpointA));
            columns.add(new Column(PROFILE_TIME, 3, Sample::profileTimeS));
            columns.add(new Column(LATENESS, Sample.DECIMALS, Sample::latenessS));
        }
        file = new FileOutputStream(path.toFile(), true);
        place = path.toFile();
        writer = new TableWriter(file);
        if (place.length() == 0) {
            columns.forEach(column -> writer.text(column.label()));
            writer.endRow();
        }
    }

    @Override
    public void accept(Sample sample) throws IOException {
        for (Column column : columns) {
            writer.number(column.value().applyAsDouble(sample), column.decimals());
        }
        writer.endRow();
        totals.add(sample);
    }

    @Override
    public void flush() throws IOException {
        writer.flush();
        if (durable) {
            file.getChannel().force(false);
        }
        if (place.getUsableSpace() < LEAST_FREE_BYTES) {
            throw new IOException(place.exists() ? "the disk is full" : place + " is gone");
        }
    }

    @Override
    public void close() throws IOException {
        try (writer) {
            flush();
        }
    }

    private void add(RecordingColumn column, int decimals, ToDoubleFunction<RecordedRow> value) {
        columns.add(new Column(column.label(), decimals, sample -> value.applyAsDouble(sample.row())));
    }
}
