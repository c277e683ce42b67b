package cellrig.hil.plan;

import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerReading;
import cellrig.drivers.DeviceException;
import cellrig.drivers.TestFeed;
import cellrig.drivers.time.MonotonicClock;
import cellrig.estimators.Method;
import cellrig.formats.Dimension;
import cellrig.formats.Quantity;
import cellrig.formats.RecordedRow;
import cellrig.hil.folder.Contender;
import cellrig.hil.folder.Past;
import cellrig.hil.folder.Recorder;
import cellrig.hil.folder.RunFolder;
import cellrig.hil.folder.RunSettings;
import cellrig.hil.folder.Summary;
import cellrig.hil.loop.Audience;
import cellrig.hil.loop.Controls;
import cellrig.hil.loop.Event;
import cellrig.hil.loop.LoopResult;
import cellrig.hil.loop.Outcome;
import cellrig.hil.loop.SafeStop;
import cellrig.hil.loop.Sample;
import cellrig.hil.loop.Verdict;
import cellrig.hil.report.RunReport;
import cellrig.rigs.Channel;
import cellrig.rigs.Connection;
import cellrig.rigs.Limits;
import cellrig.rigs.Rig;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** Records and estimates a test that the vendor's software runs, and stops it at a limit if the rig file allows. */
public final class Following {
    /** The software's data is no fresher than five seconds. */
    private static final Duration EVERY = Duration.ofSeconds(2);

    private static final Duration LONGEST_SILENCE = Duration.ofHours(1);

    private final Rig rig;
    private final Channel channel;
    private final Connection connection;
    private final Cycler cycler;
    private final TestFeed feed;
    private final Controls controls;
    private double timeS;
    private long rows;
    private @Nullable Verdict trip;
    private Optional<Boolean> off = Optional.empty();

    public Following(Rig rig, Channel channel, Connection connection, Controls controls) {
        this.rig = rig;
        this.channel = channel;
        this.connection = connection;
        this.controls = controls;
        cycler = connection.cycler(channel);
        feed = (TestFeed) cycler;
    }

    /** Follows until the test is over, or for at most so long. Leaving does not stop the test. */
    public Verdict run(
            RunFolder folder,
            List<Method> methods,
            Optional<Duration> longest,
            List<Spectator> spectators,
            Consumer<String> complaints)
            throws IOException {
        Notifier notifier = new Notifier(rig, folder, complaints);
        Spectator spectator = new Spectators(
                Stream.concat(spectators.stream(), Stream.of(notifier)).toList());
        RunSettings settings = folder.settings();
        Summary summary;
        try (Recorder recorder = new Recorder(
                folder,
                Recorder.Timebase.RECORDED,
                channel.cell(),
                Contender.of(methods, channel.cell(), RunSettings.known(settings.initialSoc()), settings.seed()),
                Past.NONE)) {
            spectator.began(channel, 0, settings, recorder);
            Verdict verdict = follow(new Relay(recorder, spectator, channel), longest);
            summary = recorder.finish(
                    new LoopResult(verdict, off, rows, 0, new Histogram(1)), 0, List.of(), run -> List.of());
        }
        RunReport.write(folder);
        spectator.ended(channel, summary.verdict());
        notifier.finish(summary.verdict());
        return summary.verdict();
    }

    private Verdict follow(Audience audience, Optional<Duration> longest) {
        MonotonicClock clock = connection.clock();
        long startNanos = clock.nanos();
        long heardNanos = startNanos;
        boolean silent = false;
        while (true) {
            controls.drain((action, text) -> audience.event(new Event(timeS, action.word(), text)));
            Optional<Verdict> ending = controls.interruption()
                    .or(() -> audience.failure().map(why -> new Verdict(Outcome.FAULT, why)))
                    .or(() -> longest.filter(limit -> clock.nanos() - startNanos >= limit.toNanos())
                            .map(limit ->
                                    new Verdict(Outcome.PASSED, "the duration is over; the test itself goes on")));
            if (ending.isPresent()) {
                return Objects.requireNonNullElse(trip, ending.get());
            }
            try {
                boolean idle = poll(audience);
                if (idle && feed.isOver()) {
                    return Objects.requireNonNullElse(trip, new Verdict(Outcome.PASSED, "the test is over"));
                }
                heardNanos = clock.nanos();
                silent = false;
                clock.sleep(idle ? EVERY : Duration.ZERO);
            } catch (DeviceException e) {
                if (!silent) {
                    audience.event(
                            new Event(timeS, Event.NOTICE, "the limits are not being watched: " + e.getMessage()));
                }
                silent = true;
                if (rows == 0 || clock.nanos() - heardNanos > LONGEST_SILENCE.toNanos()) {
                    return new Verdict(Outcome.FAULT, String.valueOf(e.getMessage()));
                }
                clock.sleep(EVERY);
            }
        }
    }

    /** The limits are judged on the present reading, not on old records. Gives whether no record was new. */
    private boolean poll(Audience audience) throws DeviceException {
        CyclerReading now = cycler.read();
        Limits limits = channel.limits();
        if (trip == null
                && now.outputOn()
                && !(limits.voltageV().contains(now.voltageV())
                        && limits.currentA().contains(now.currentA()))) {
            trip = new Verdict(
                    Outcome.TRIPPED,
                    new Quantity(now.voltageV(), Dimension.VOLTAGE) + " at "
                            + new Quantity(now.currentA(), Dimension.CURRENT) + " is outside the limits");
            audience.event(new Event(timeS, Event.TRIP, trip.reason()));
            if (feed.mayStop()) {
                off = Optional.of(new SafeStop(cycler, limits, connection.clock())
                        .run(
                                warning -> audience.event(new Event(timeS, Event.DANGER, warning)),
                                () -> controls.interruption().isPresent()));
            } else {
                audience.event(new Event(
                        timeS,
                        Event.DANGER,
                        "A LIMIT IS PASSED, and the rig file does not allow stopping the test: " + trip.reason()));
            }
        }
        List<RecordedRow> page = feed.nextRecords();
        for (RecordedRow row : page) {
            audience.sample(Sample.of(row));
            timeS = row.timeS();
            rows++;
        }
        return page.isEmpty();
    }
}
