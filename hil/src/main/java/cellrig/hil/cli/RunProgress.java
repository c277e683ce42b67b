package cellrig.hil.cli;

import static java.util.Objects.requireNonNull;

import cellrig.formats.Dimension;
import cellrig.formats.Quantity;
import cellrig.formats.RecordedRow;
import cellrig.hil.folder.Recorder;
import cellrig.hil.folder.RunFolder;
import cellrig.hil.folder.RunSettings;
import cellrig.hil.folder.Summary;
import cellrig.hil.loop.Event;
import cellrig.hil.loop.Outcome;
import cellrig.hil.loop.Sample;
import cellrig.hil.loop.Verdict;
import cellrig.hil.plan.Forecast;
import cellrig.hil.plan.Plan;
import cellrig.hil.plan.Spectator;
import cellrig.hil.report.Figures;
import cellrig.rigs.Channel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Shows where a plan stands, and how long is left. With several channels, the line follows the first at work. */
final class RunProgress implements Spectator, AutoCloseable {
    private static final Set<String> SHOWN_EVENTS = Set.of(Event.DANGER, Event.NOTICE, Event.GAP);

    private final Plan plan;
    private final ProgressLine line;
    private final Map<Channel, Standing> standings = new LinkedHashMap<>();
    private final Forecast forecast;
    private double lastDoneS;
    private long lastNanos;
    private double wallPerTestS = 1;

    private static final class Standing {
        private volatile int stage;
        private volatile @Nullable RunSettings settings;
        private volatile @Nullable Recorder recorder;
        private volatile @Nullable Sample sample;
    }

    RunProgress(Terminal terminal, Plan plan, Forecast forecast, RunSettings settings) {
        this.plan = plan;
        List<Channel> channels = plan.rig().channels();
        channels.forEach(channel -> standings.put(channel, new Standing()));
        this.forecast = forecast;
        terminal.err()
                .println("Running " + settings.source() + " on " + settings.rig() + " with "
                        + (channels.size() > 1 ? channels.size() + " channels" : settings.cell())
                        + (settings.simulated() ? " (simulated)" : ""));
        line = new ProgressLine(terminal, this::status);
    }

    void say(String message) {
        line.say(message);
    }

    @Override
    public void began(Channel channel, int stage, RunSettings settings, Recorder recorder) {
        Standing standing = standing(channel);
        standing.sample = null;
        standing.stage = stage;
        standing.settings = settings;
        standing.recorder = recorder;
    }

    @Override
    public void sample(Channel channel, Sample sample) {
        standing(channel).sample = sample;
    }

    @Override
    public void event(Channel channel, Event event) {
        if (SHOWN_EVENTS.contains(event.type())) {
            say((channel.name().isEmpty() ? "" : channel.name() + ": ") + event.text());
        }
    }

    @Override
    public void recorded(Channel channel, RunFolder folder, Summary summary) {
        RunSettings settings = standing(channel).settings;
        if (!plan.isOneRun()
                && settings != null
                && (settings.role() == RunSettings.Role.RUN || summary.verdict().outcome() != Outcome.PASSED)) {
            say(folder.path() + ": " + summary.outcome() + ", " + summary.reason());
        }
    }

    @Override
    public void ended(Channel channel, Verdict verdict) {
        standing(channel).sample = null;
    }

    @Override
    public void close() {
        line.close();
    }

    private Standing standing(Channel channel) {
        return requireNonNull(standings.get(channel));
    }

    private String status() {
        for (Channel channel : standings.keySet()) {
            Standing standing = standing(channel);
            Sample sample = standing.sample;
            RunSettings settings = standing.settings;
            Recorder recorder = standing.recorder;
            if (sample != null && settings != null && recorder != null) {
                Optional<Recorder.Glimpse> estimate = recorder.latestEstimate();
                RecordedRow row = estimate.filter(any -> !plan.rig().isRealTime())
                        .map(Recorder.Glimpse::sample)
                        .orElse(sample)
                        .row();
                boolean soaks = settings.role() == RunSettings.Role.SOAK;
                String what = soaks
                        ? "soak to " + new Quantity(settings.temperatureC(), Dimension.TEMPERATURE) + " "
                        : plan.isCampaign() ? settings.source() + " " : "";
                return String.format(
                        Locale.ROOT,
                        "%s%s (%s)  %.3f V %.2f A %s degC  %s",
                        what,
                        Figures.clock(row.timeS()),
                        soaks && !plan.isCampaign()
                                ? "waiting"
                                : left(forecast.leftS(channel, standing.stage, settings.role(), sample.profileTimeS())),
                        row.voltageV(),
                        row.currentA(),
                        Figures.fixed(row.temperatureC(), 1),
                        estimate.map(Recorder.Glimpse::text).orElse(""));
            }
        }
        return "";
    }

    private String left(double leftS) {
        if (Double.isNaN(leftS)) {
            return "...";
        }
        if (!plan.rig().isRealTime() && lastNanos != 0 && -leftS > lastDoneS) {
            wallPerTestS = (System.nanoTime() - lastNanos) / 1e9 / (-leftS - lastDoneS);
        } else if (lastNanos == 0) {
            lastNanos = System.nanoTime();
            lastDoneS = -leftS;
            return plan.rig().isRealTime() ? Figures.clock(leftS) + " left" : "...";
        }
        return leftS > 0 ? Figures.clock(leftS * wallPerTestS) + " left" : "overdue";
    }
}
