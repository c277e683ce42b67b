package cellrig.hil.folder;

import cellrig.formats.RecordedRow;
import cellrig.formats.RecordingColumn;
import cellrig.formats.TableWriter;
import cellrig.hil.loop.Sample;
import cellrig.hil.loop.Totals;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Writes {@code samples.bdf.csv}: the Battery Data Format's columns, then cellrig's own. */
public final class SampleFile implements Worker.Handler<Sample> {
    public static final String SETPOINT = "Setpoint Current / A";
    public static final String LATENESS = "Tick Lateness / s";

    private final FileOutputStream file;
    private final TableWriter writer;
    private final List<Column> columns = new ArrayList<>();
    private final Totals totals;
    private final boolean durable;

    private record Column(String label, int decimals, ToDoubleFunction<Sample> value) {}

    SampleFile(Path path, Recorder.Timebase timebase, boolean pack, Totals totals) throws IOException {
        this.totals = totals;
        durable = timebase == Recorder.Timebase.REAL;
        boolean played = timebase != Recorder.Timebase.RECORDED;
        add(RecordingColumn.TIME, timebase.decimals(), RecordedRow::timeS);
        add(RecordingColumn.VOLTAGE, Sample.DECIMALS, RecordedRow::voltageV);
        add(RecordingColumn.CURRENT, Sample.DECIMALS, RecordedRow::currentA);
        if (durable) {
            columns.add(new Column("Unix Time / s", 3, Sample::unixTimeS));
        }
        if (played) {
            columns.add(new Column("Cycle Count / 1", 0, sample -> (double) sample.cycleCount()));
            columns.add(new Column("Step Count / 1", 0, Sample::stepCount));
        }
        add(RecordingColumn.AMBIENT_TEMPERATURE, Sample.TEMPERATURE_DECIMALS, RecordedRow::ambientC);
        add(RecordingColumn.SURFACE_TEMPERATURE, Sample.TEMPERATURE_DECIMALS, RecordedRow::surfaceC);
        add(RecordingColumn.NET_CAPACITY, Sample.DECIMALS, RecordedRow::netAh);
        add(RecordingColumn.NET_ENERGY, Sample.DECIMALS, RecordedRow::netWh);
        if (pack) {
            add(RecordingColumn.MIN_CELL_VOLTAGE, Sample.DECIMALS, RecordedRow::minCellV);
            add(RecordingColumn.MAX_CELL_VOLTAGE, Sample.DECIMALS, RecordedRow::maxCellV);
        }
        if (played) {
            columns.add(new Column(SETPOINT, Sample.DECIMALS, Sample::setpointA));
            columns.add(new Column(LATENESS, Sample.DECIMALS, Sample::latenessS));
        }
        file = new FileOutputStream(path.toFile());
        writer = new TableWriter(file);
        columns.forEach(column -> writer.text(column.label()));
        writer.endRow();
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
