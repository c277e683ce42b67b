package cellrig.hil.plan;

import cellrig.formats.InputFile;
import cellrig.formats.Location;
import cellrig.formats.Spelling;
import cellrig.hil.folder.KeptRig;
import cellrig.hil.folder.RunFolder;
import cellrig.hil.folder.RunSettings;
import cellrig.hil.folder.Summary;
import cellrig.hil.loop.Outcome;
import cellrig.hil.loop.Verdict;
import cellrig.profiles.Campaign;
import cellrig.rigs.Cell;
import cellrig.rigs.Channel;
import cellrig.rigs.Rig;
import cellrig.rigs.Start;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads back the plan that a folder was started with, and how far it got. */
public final class Resumption {
    private final RunFolder root;
    private final Plan plan;
    private boolean hasRigToKeep;

    /** {@code otherRig} replaces the folder's own, for when ports or limits have changed. */
    public Resumption(RunFolder root, Optional<InputFile> otherRig, double speed, Consumer<String> notes) {
        this.root = root;
        hasRigToKeep = otherRig.isPresent();
        RunSettings settings = root.settings();
        if (settings.rig() == null
                || !settings.channel().isEmpty()
                || !(settings.role() == RunSettings.Role.OVERVIEW
                        || (settings.role() == RunSettings.Role.RUN && !root.isPartOfAnother()))) {
            throw Location.of(root.path().toString())
                    .error(
                            settings.rig() == null
                                    ? "only a folder that 'run' wrote can go on"
                                    : "this is only a part of a run",
                            settings.rig() == null
                                    ? "Start 'replay' or 'follow' again."
                                    : "Give the top folder, and --channel for one channel alone.");
        }
        Optional<Cell> cell = Optional.of(root.input(RunFolder.CELL))
                .filter(InputFile::exists)
                .map(Cell::read);
        InputFile source = Optional.of(root.input(RunFolder.TABLE))
                .filter(InputFile::exists)
                .orElse(root.input(RunFolder.PROFILE));
        Rig own = KeptRig.latest(root, cell);
        Rig rig = otherRig.map(file -> Rig.read(file, cell)).orElse(own);
        Function<Rig, List<String>> shape = one -> one.channels().stream()
                .map(channel -> channel.name() + " " + channel.seriesCells() + " "
                        + channel.cell().model().capacityAh() + " " + one.isRealTime() + " " + one.periodMs())
                .toList();
        if (!shape.apply(rig).equals(shape.apply(own))) {
            throw rig.file()
                    .location()
                    .error(
                            "this rig has other channels, cells or timing than the run had",
                            "Change only its ports and limits.");
        }
        Optional<List<String>> estimators = settings.role() == RunSettings.Role.RUN
                ? Optional.of(settings.estimators())
                : Optional.of(settings.estimators()).filter(names -> !names.isEmpty());
        Start start = new Start(
                RunSettings.known(settings.trueSoc()),
                RunSettings.known(settings.temperatureC()),
                settings.seed(),
                speed);
        plan = Plan.of(
                        source,
                        Optional.of(source).filter(Campaign::isOne).map(Campaign::read),
                        rig,
                        new Plan.Options(
                                start,
                                estimators,
                                RunSettings.known(settings.initialSoc()),
                                Optional.ofNullable(settings.duration()),
                                cell.isPresent(),
                                Optional.ofNullable(settings.programFolder())
                                        .map(Path::of)
                                        .filter(Files::isDirectory)
                                        .orElse(Path.of(""))),
                        notes)
                .continuedIn(root.path());
    }

    /** The named channels go on, or all if none is named. One that tripped needs the operator's word. */
    public Execution execution(List<String> names, boolean acknowledged, BooleanSupplier signalled) {
        List<String> known = plan.rig().channels().stream().map(Channel::name).toList();
        names.stream().filter(name -> !known.contains(name)).findFirst().ifPresent(name -> {
            throw Location.of("--channel")
                    .error(
                            "there is no channel " + Location.quote(name),
                            known.size() == 1 ? "Leave the option out." : Spelling.remedy(name, known));
        });
        Map<Channel, Verdict> leftOut = new HashMap<>();
        for (Channel channel : plan.rig().channels()) {
            Optional<String> trip = trip(channel);
            if (!names.isEmpty() && !names.contains(channel.name())) {
                unfinished(channel)
                        .ifPresent(any -> leftOut.put(
                                channel,
                                trip.map(why -> new Verdict(Outcome.TRIPPED, why))
                                        .orElse(new Verdict(Outcome.INTERRUPTED, "it was left out"))));
            } else if (trip.isPresent() && !acknowledged) {
                throw Location.of(root.path().toString())
                        .error(
                                (channel.name().isEmpty() ? "it" : channel.name()) + " stopped because " + trip.get(),
                                "Find the cause and look at the cell. Then pass --acknowledge-trip to go on"
                                        + (known.size() == 1 ? "." : ", or name the other channels with --channel."));
            }
        }
        return new Execution(plan, root, signalled, leftOut, execution -> {
            keepRig();
            return root.lock();
        });
    }

    /** Keeps a rig that replaces the folder's own, so that every later resume uses it too. Running does so too. */
    public void keepRig() {
        if (hasRigToKeep) {
            KeptRig.keep(root, plan.rig());
            hasRigToKeep = false;
        }
    }

    public boolean isFinished() {
        return plan.rig().channels().stream()
                .allMatch(channel -> unfinished(channel).isEmpty());
    }

    /** Why a channel tripped or faulted, if one did and has not gone on since. */
    private Optional<String> trip(Channel channel) {
        return unfinished(channel).stream()
                .flatMap(folder -> Stream.concat(folder.lastSoak().stream(), Stream.of(folder)))
                .flatMap(folder -> folder.past().trip().stream())
                .findFirst();
    }

    /** How a bench in this process must start, since its cell did not outlive the process that simulated it. */
    public Start start() {
        Map<String, Double> socs = new HashMap<>();
        for (Channel channel : plan.rig().channels()) {
            folders(channel)
                    .flatMap(folder -> folder
                            .lastReferenceSoc(channel.cell().model().capacityAh())
                            .stream()
                            .boxed())
                    .forEach(soc -> socs.put(channel.name(), soc));
        }
        Start first = plan.options().start();
        return new Start(first.soc(), first.temperatureC(), first.seed(), first.speed(), Optional.of(socs));
    }

    private Optional<RunFolder> unfinished(Channel channel) {
        return folders(channel)
                .filter(folder -> folder.summary().filter(Summary::isFinished).isEmpty())
                .findFirst();
    }

    private Stream<RunFolder> folders(Channel channel) {
        return plan.stages(channel).stream()
                .map(stage -> new RunFolder(root.path().resolve(channel.name()).resolve(stage.folder())));
    }
}
