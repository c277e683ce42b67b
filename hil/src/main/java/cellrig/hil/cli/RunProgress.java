package cellrig.hil.cli;

import cellrig.formats.RecordedRow;
import cellrig.hil.folder.Recorder;
import cellrig.hil.loop.Audience;
import cellrig.hil.loop.Event;
import cellrig.hil.loop.Sample;
import cellrig.hil.report.Figures;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Passes a run on to its recorder, and shows where it stands and how long is left. */
final class RunProgress implements Audience, AutoCloseable {
    private static final Set<String> SHOWN_EVENTS = Set.of(Event.DANGER, "waiting");

    private final Recorder recorder;
    private final double expectedS;
    private final ProgressLine line;
    private volatile @Nullable Sample latest;
    private volatile long firstNanos;

    RunProgress(Terminal terminal, Recorder recorder, double expectedS) {
        this.recorder = recorder;
        this.expectedS = expectedS;
        line = new ProgressLine(terminal, this::status);
    }

    @Override
    public void sample(Sample sample) {
        if (latest == null) {
            firstNanos = System.nanoTime();
        }
        latest = sample;
        recorder.sample(sample);
    }

    @Override
    public void event(Event event) {
        recorder.event(event);
        if (SHOWN_EVENTS.contains(event.type())) {
            line.say(event.text());
        }
    }

    @Override
    public Optional<String> failure() {
        return recorder.failure();
    }

    @Override
    public void close() {
        line.close();
    }

    private String status() {
        Sample sample = latest;
        if (sample == null || sample.row().timeS() == 0) {
            return "";
        }
        RecordedRow row = sample.row();
        double wallPerTestS = (System.nanoTime() - firstNanos) / 1e9 / row.timeS();
        String left =
                row.timeS() < expectedS ? Figures.clock((expectedS - row.timeS()) * wallPerTestS) + " left" : "overdue";
        return String.format(
                Locale.ROOT,
                "%s (%s)  %.3f V %7.2f A %s degC  %s",
                Figures.clock(row.timeS()),
                left,
                row.voltageV(),
                row.currentA(),
                Figures.fixed(row.temperatureC(), 1),
                recorder.latestEstimate());
    }
}
