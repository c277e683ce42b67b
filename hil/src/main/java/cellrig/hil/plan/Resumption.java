package cellrig.hil.plan;

import cellrig.formats.InputFile;
import cellrig.formats.Location;
import cellrig.hil.folder.RunFolder;
import cellrig.hil.folder.RunSettings;
import cellrig.hil.folder.Summary;
import cellrig.profiles.Campaign;
import cellrig.rigs.Cell;
import cellrig.rigs.Channel;
import cellrig.rigs.Rig;
import cellrig.rigs.Start;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads back the plan that a folder was started with, and how far it got. */
public final class Resumption {
    private final RunFolder root;
    private final Plan plan;

    /** {@code otherRig} stands in for the folder's own, for when ports have changed. */
    public Resumption(RunFolder root, Optional<InputFile> otherRig, double speed, Consumer<String> notes) {
        this.root = root;
        RunSettings settings = root.settings();
        if (settings.rig() == null
                || !settings.channel().isEmpty()
                || !(settings.role() == RunSettings.Role.OVERVIEW
                        || (settings.role() == RunSettings.Role.RUN && !root.isPartOfAnother()))) {
            throw Location.of(root.path().toString())
                    .error("this is a replay, or only a part of a run", "Give the top folder that 'run' wrote.");
        }
        Optional<Cell> cell = Optional.of(root.input(RunFolder.CELL))
                .filter(InputFile::exists)
                .map(Cell::read);
        InputFile source = Optional.of(root.input(RunFolder.TABLE))
                .filter(InputFile::exists)
                .orElse(root.input(RunFolder.PROFILE));
        Rig own = Rig.read(root.input(RunFolder.RIG), cell);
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
                        cell.isPresent()),
                notes);
    }

    public Plan plan() {
        return plan;
    }

    public boolean isFinished() {
        return plan.rig().channels().stream()
                .allMatch(channel -> unfinished(channel).isEmpty());
    }

    /** Why a channel tripped or faulted, if one did and has not gone on since. */
    public Optional<String> trip() {
        return plan.rig().channels().stream()
                .flatMap(channel -> unfinished(channel).stream())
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
