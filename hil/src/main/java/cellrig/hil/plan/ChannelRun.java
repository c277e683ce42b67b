package cellrig.hil.plan;

import static java.util.Objects.requireNonNull;

import cellrig.drivers.Cycler;
import cellrig.drivers.DeviceException;
import cellrig.drivers.internal.log.Log;
import cellrig.estimators.Method;
import cellrig.formats.BadInputException;
import cellrig.formats.InputFile;
import cellrig.hil.folder.Headroom;
import cellrig.hil.folder.KeptRig;
import cellrig.hil.folder.Past;
import cellrig.hil.folder.Recorder;
import cellrig.hil.folder.RunFolder;
import cellrig.hil.folder.RunSettings;
import cellrig.hil.folder.Summary;
import cellrig.hil.loop.Audience;
import cellrig.hil.loop.Event;
import cellrig.hil.loop.Job;
import cellrig.hil.loop.Loop;
import cellrig.hil.loop.LoopResult;
import cellrig.hil.loop.Outcome;
import cellrig.hil.loop.Patience;
import cellrig.hil.loop.Position;
import cellrig.hil.loop.SafeStop;
import cellrig.hil.loop.Station;
import cellrig.hil.loop.Verdict;
import cellrig.hil.report.RunReport;
import cellrig.profiles.Requirement;
import cellrig.rigs.Channel;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Takes one channel through its stages, on its own thread. Stages that are finished are passed over. */
final class ChannelRun {
    private static final Log LOG = Log.of(ChannelRun.class);

    private final Plan plan;
    private final Channel channel;
    private final RunFolder root;
    private final Station station;
    private final Spectator spectator;
    private final Turns turns;
    private final Recorder.Timebase timebase;
    private OptionalDouble trueSoc;
    private int stageIndex;
    private Gap.Found found = new Gap.Found(Double.NaN, false, false);

    /**
     * What a rig's channels take turns at, since all of them at once would make their ticks late.
     *
     * @param chores held for the heavy work between runs
     */
    record Turns(Object chores, Headroom headroom) {}

    /** One recording, with what its folder already held. */
    private record Take(Position position, Past past, Recorder recorder) {}

    ChannelRun(Plan plan, Channel channel, RunFolder root, Station station, Spectator spectator, Turns turns) {
        this.turns = turns;
        this.plan = plan;
        this.channel = channel;
        this.station = station;
        this.spectator = spectator;
        this.root = root;
        timebase = station.clock().isReal() ? Recorder.Timebase.REAL : Recorder.Timebase.SIMULATED;
        trueSoc = channel.trueSoc(plan.options().start());
    }

    /** How the channel ended. A failed check does not stop it; anything worse does. */
    Verdict run(boolean resuming, Optional<Verdict> leftOut) {
        Verdict verdict;
        try {
            if (resuming) {
                secure();
            }
            verdict = leftOut.isPresent() ? leftOut.get() : runStages();
        } catch (DeviceException | IOException | RuntimeException | Error e) {
            LOG.error("The channel failed", e);
            verdict = new Verdict(
                    Outcome.FAULT,
                    e instanceof DeviceException || e instanceof BadInputException
                            ? String.valueOf(e.getMessage())
                            : "cannot go on: " + e);
            spectator.event(channel, new Event(0, Event.FAULT, verdict.reason()));
        }
        station.chamber().ifPresent(chamber -> chamber.leave(channel));
        spectator.ended(channel, verdict);
        return verdict;
    }

    /** Before anything else, whatever the killed run left flowing is stopped. */
    private void secure() throws DeviceException {
        Cycler cycler = station.cycler();
        found = new Gap.Found(
                System.currentTimeMillis() / 1000.0,
                Patience.ask(station.clock(), cycler::read).outputOn(),
                cycler.hasWatchdog());
        if (found.outputOn()
                && !new SafeStop(cycler, channel.limits(), station.clock())
                        .run(
                                warning -> spectator.event(channel, new Event(0, Event.DANGER, warning)),
                                () -> station.controls().interruption().isPresent())) {
            throw new DeviceException("the output is still on from before, and could not be confirmed off");
        }
    }

    private Verdict runStages() throws IOException {
        Verdict worst = new Verdict(Outcome.PASSED, "complete");
        for (Stage stage : plan.stages(channel)) {
            RunFolder own = new RunFolder(root.file(channel.name()).resolve(stage.folder()));
            Optional<Summary> finished = own.summary().filter(Summary::isFinished);
            finished.ifPresent(summary -> trueSoc = RunSettings.known(summary.finalSoc()));
            Verdict verdict = finished.isPresent() ? finished.get().verdict() : carryOut(stage, own);
            boolean goesOn = verdict.outcome() == Outcome.PASSED
                    || (verdict.outcome() == Outcome.FAILED && stage.role() == RunSettings.Role.RUN);
            if (!goesOn || plan.stages(channel).size() == 1) {
                return verdict;
            }
            worst = verdict.outcome() == Outcome.PASSED ? worst : verdict;
            stageIndex++;
        }
        return worst;
    }

    private Verdict carryOut(Stage stage, RunFolder own) throws IOException {
        Job job = stage.job();
        station.chamber().ifPresent(chamber -> chamber.want(job));
        if (needsSoak(stage, own)) {
            RunFolder soak = own.nextSoak();
            create(soak, RunSettings.Role.SOAK, "soak", stage, Optional.empty());
            Verdict soaked = record(job.soaking(), soak, List.of());
            if (soaked.outcome() != Outcome.PASSED) {
                return soaked;
            }
        }
        if (!own.isCreated()) {
            create(own, stage.role(), stage.profile().stem(), stage, Optional.of(stage.profile()));
        }
        return record(job, own, stage.checks());
    }

    /** A stage that goes on after a gap soaks again only if the chamber has left its band. */
    private boolean needsSoak(Stage stage, RunFolder own) {
        Job job = stage.job();
        return job.temperatureC().isPresent()
                && station.chamber()
                        .filter(chamber -> (stage.alwaysSoaks() && !own.hasSamples())
                                || !chamber.serves(job)
                                || !(Math.abs(chamber.temperatureC()
                                                - job.temperatureC().getAsDouble())
                                        <= job.soak().withinK()))
                        .isPresent();
    }

    private void create(RunFolder own, RunSettings.Role role, String name, Stage stage, Optional<InputFile> profile) {
        synchronized (turns.chores()) {
            own.create(
                    plan.settings(role, name, channel, trueSoc, stage.job().temperatureC(), stage.repeat()),
                    plan.inputs(profile, Optional.of(channel.cell())));
        }
    }

    private Verdict record(Job job, RunFolder own, List<Requirement> checks) throws IOException {
        Take take;
        synchronized (turns.chores()) {
            take = open(job, own);
        }
        Summary summary;
        try (Recorder recorder = take.recorder()) {
            Audience audience = new Relay(recorder, spectator, channel);
            synchronized (turns.chores()) {
                spectator.began(channel, stageIndex, own.settings(), recorder);
                restore(take, audience);
            }
            LoopResult result = new Loop(take.position(), station, audience).run();
            recorder.catchUp();
            double capacityAh = channel.cell().model().capacityAh();
            synchronized (turns.chores()) {
                summary = recorder.finish(
                        result,
                        job.periodMs(),
                        notes(own),
                        run -> checks.stream()
                                .map(check -> Judge.check(check, run, capacityAh))
                                .toList());
                RunReport.write(own);
            }
        }
        trueSoc = RunSettings.known(summary.finalSoc());
        spectator.recorded(channel, own, summary);
        return summary.verdict();
    }

    private Take open(Job job, RunFolder own) throws IOException {
        RunSettings settings = own.settings();
        List<Method> methods = settings.role() == RunSettings.Role.RUN
                ? requireNonNull(plan.methods().get(channel))
                : List.of();
        Position position = new Position(job, RunSettings.known(settings.trueSoc()));
        Past past = own.reopen();

        return new Take(position, past, new Recorder(own, timebase, channel.cell(), methods, past, turns.headroom()));
    }

    private void restore(Take take, Audience audience) {
        Position position = take.position();
        take.recorder().restore(position::restore);
        double stoppedS = position.last().map(last -> last.row().timeS()).orElse(0.0);
        take.past()
                .trip()
                .ifPresent(why -> audience.event(new Event(
                        stoppedS, Event.NOTICE, "the operator let it go on after it stopped because " + why)));
        position.last().ifPresent(last -> {
            KeptRig.describeReplacement(root)
                    .ifPresent(text -> audience.event(new Event(stoppedS, Event.NOTICE, text)));
            Gap gap = Gap.after(
                    last,
                    take.past().stoppedCleanly(),
                    found,
                    System.currentTimeMillis() / 1000.0,
                    position.job().periodMs());
            position.leaveGap(gap.millis(), gap.movedAh());
            audience.event(gap.toEvent(last));
        });
    }

    private List<String> notes(RunFolder own) {
        Optional<Verdict> skipped =
                own.lastSoak().flatMap(RunFolder::writtenVerdict).filter(Verdict.SOAK_SKIPPED::equals);
        return Stream.concat(skipped.map(Verdict::reason).stream(), Cautions.of(plan.rig(), channel).stream())
                .toList();
    }
}
