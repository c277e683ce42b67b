package cellrig.hil.plan;

import static java.util.Objects.requireNonNull;

import cellrig.drivers.DeviceException;
import cellrig.hil.folder.Headroom;
import cellrig.hil.folder.RunFolder;
import cellrig.hil.folder.RunSettings;
import cellrig.hil.loop.Controls;
import cellrig.hil.loop.Outcome;
import cellrig.hil.loop.Patience;
import cellrig.hil.loop.SharedChamber;
import cellrig.hil.loop.Station;
import cellrig.hil.loop.Verdict;
import cellrig.hil.report.OverviewReport;
import cellrig.hil.report.RunReport;
import cellrig.rigs.Channel;
import cellrig.rigs.Connection;
import cellrig.rigs.Start;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Carries out a plan in a folder: all channels side by side, then the chamber to safety, the overview and the news. */
public final class Execution {
    private final Plan plan;
    private final RunFolder root;
    private final Map<Channel, Verdict> leftOut;
    private final Map<Channel, Controls> controls = new LinkedHashMap<>();

    public Execution(Plan plan, RunFolder root, BooleanSupplier signalled) {
        this(plan, root, signalled, Map.of());
    }

    /** The channels that are {@code leftOut} are only made safe, and end with the verdict given. */
    Execution(Plan plan, RunFolder root, BooleanSupplier signalled, Map<Channel, Verdict> leftOut) {
        this.leftOut = leftOut;
        this.plan = plan;
        this.root = root;
        plan.rig().channels().forEach(channel -> controls.put(channel, new Controls(signalled)));
    }

    public Plan plan() {
        return plan;
    }

    public RunFolder root() {
        return root;
    }

    public Map<Channel, Controls> controls() {
        return Collections.unmodifiableMap(controls);
    }

    private Controls controls(Channel channel) {
        return requireNonNull(controls.get(channel));
    }

    /** Creates the folder, with the inputs that {@code resume} will need. */
    public void createFolder() {
        Channel first = plan.rig().channels().get(0);
        Start start = plan.options().start();
        RunSettings.Role role = plan.isOneRun() ? RunSettings.Role.RUN : RunSettings.Role.OVERVIEW;
        root.create(
                plan.settings(
                        role,
                        plan.source().stem(),
                        first,
                        plan.isOneRun() ? first.trueSoc(start) : start.soc(),
                        start.temperatureC(),
                        1),
                plan.inputs(
                        Optional.of(plan.source()),
                        Optional.of(first.cell())
                                .filter(cell ->
                                        plan.isOneRun() || plan.options().cellOverridden())));
    }

    /** {@code complaints} hears of what goes wrong outside any one recording. */
    public Verdict run(Connection rig, boolean resuming, List<Spectator> spectators, Consumer<String> complaints)
            throws IOException {
        return new Notifier(plan.rig(), root, complaints).around(spectators, all -> {
            Verdict ended = runChannels(rig, resuming, all, complaints);
            return plan.isOneRun()
                    ? RunReport.conclude(root, ended)
                    : OverviewReport.write(root, Optional.of(ended)).verdict();
        });
    }

    private Verdict runChannels(Connection rig, boolean resuming, Spectator spectator, Consumer<String> complaints) {
        List<Channel> channels = plan.rig().channels();
        Optional<SharedChamber> chamber;
        try {
            chamber = rig.chamber().isEmpty()
                    ? Optional.empty()
                    : Optional.of(Patience.ask(
                            rig.clock(), () -> new SharedChamber(rig.chamber().get(), channels, rig.clock())));
        } catch (DeviceException e) {
            chamber = Optional.of(SharedChamber.failed(rig.chamber().get(), channels, rig.clock(), e));
        }
        ChannelRun.Turns turns =
                new ChannelRun.Turns(new Object(), rig.clock().isReal() ? Headroom.forTicks() : Headroom.none());
        Map<String, Runnable> tasks = new LinkedHashMap<>();
        Verdict[] verdicts = new Verdict[channels.size()];
        for (Channel channel : channels) {
            int index = tasks.size();
            Station station =
                    new Station(rig.cycler(channel), chamber, rig.clock(), controls(channel), index, channels.size());
            ChannelRun run = new ChannelRun(plan, channel, root, station, spectator, turns);
            tasks.put(
                    ("loop " + channel.name()).strip(),
                    () -> verdicts[index] = run.run(resuming, Optional.ofNullable(leftOut.get(channel)))
                            .of(channel.name()));
        }
        rig.clock().runTogether(tasks);
        Verdict worst = Collections.max(Arrays.asList(verdicts), Verdict.BY_GRAVITY);
        chamber.ifPresent(shared -> park(shared, worst, complaints));
        return worst;
    }

    /** A run by itself that went well leaves the chamber where it is, ready for the next. */
    private void park(SharedChamber chamber, Verdict verdict, Consumer<String> complaints) {
        boolean leftUnattended = verdict.outcome() == Outcome.INTERRUPTED
                && plan.options().start().temperatureC().isPresent();
        try {
            chamber.close(
                    verdict.outcome().isTrouble() || plan.isCampaign() || leftUnattended
                            ? OptionalDouble.of(plan.rig().safeTemperatureC())
                            : OptionalDouble.empty());
        } catch (DeviceException e) {
            complaints.accept("THE CHAMBER COULD NOT BE SET TO A SAFE TEMPERATURE: " + e.getMessage());
        }
    }
}
