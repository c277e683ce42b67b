package cellrig.hil.cli;

import static java.util.Objects.requireNonNull;

import cellrig.formats.RecordedRow;
import cellrig.hil.folder.Recorder;
import cellrig.hil.folder.RunFolder;
import cellrig.hil.folder.RunSettings;
import cellrig.hil.folder.Summary;
import cellrig.hil.loop.Event;
import cellrig.hil.loop.Outcome;
import cellrig.hil.loop.Sample;
import cellrig.hil.loop.Verdict;
import cellrig.hil.plan.Plan;
import cellrig.hil.plan.Spectator;
import cellrig.hil.report.Figures;
import cellrig.rigs.Channel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Shows where a plan stands, and how long is left. With several channels, the line follows the first at work. */
final class RunProgress implements Spectator, AutoCloseable {
    private static final Set<String> SHOWN_EVENTS = Set.of(Event.DANGER, Event.NOTICE, Event.GAP);

    private final Plan plan;
    private final ProgressLine line;
    private final Map<Channel, Standing> standings = new LinkedHashMap<>();
    /** The rehearsal runs beside the start of the run, so that it holds nothing up. */
    private final CompletableFuture<double[]> stagesS;

    private double lastDoneS;
    private long lastNanos;
    private double wallPerTestS = 1;

    private static final class Standing {
        private volatile int stage;
        private volatile @Nullable RunSettings settings;
        private volatile @Nullable Recorder recorder;
        private volatile @Nullable Sample sample;
    }

    RunProgress(Terminal terminal, Plan plan, RunSettings settings) {
        this.plan = plan;
        List<Channel> channels = plan.rig().channels();
        channels.forEach(channel -> standings.put(channel, new Standing()));
        stagesS = CompletableFuture.supplyAsync(() -> plan.preview(channels.get(0), true).stream()
                .mapToDouble(preview -> preview.totals().durationS())
                .toArray());
        if (plan.rig().isRealTime()) {
            stagesS.join();
        }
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
        for (Standing standing : standings.values()) {
            Sample sample = standing.sample;
            RunSettings settings = standing.settings;
            Recorder recorder = standing.recorder;
            if (sample != null && settings != null && recorder != null) {
                RecordedRow row = sample.row();
                String what =
                        plan.isCampaign() || settings.role() == RunSettings.Role.SOAK ? settings.source() + " " : "";
                return String.format(
                        Locale.ROOT,
                        "%s%s (%s)  %.3f V %.2f A %s degC  %s",
                        what,
                        Figures.clock(row.timeS()),
                        left(standing.stage, settings, sample),
                        row.voltageV(),
                        row.currentA(),
                        Figures.fixed(row.temperatureC(), 1),
                        recorder.latestEstimate());
            }
        }
        return "";
    }

    private String left(int stage, RunSettings settings, Sample sample) {
        if (!stagesS.isDone()) {
            return "...";
        }
        double[] runS = stagesS.join();
        double[] soakS = plan.soakS(plan.rig().channels().get(0));
        double ownS = settings.role() == RunSettings.Role.SOAK
                ? Math.max(0, soakS[stage] - sample.profileTimeS()) + runS[stage]
                : Math.max(0, runS[stage] - sample.profileTimeS());
        double leftS = ownS
                + IntStream.range(stage + 1, runS.length)
                        .mapToDouble(later -> soakS[later] + runS[later])
                        .sum();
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
