package cellrig.hil;

import cellrig.drivers.DeviceException;
import cellrig.formats.BadInputException;
import cellrig.formats.Location;
import cellrig.formats.Spelling;
import cellrig.hil.internal.arguments.Arguments;
import cellrig.hil.internal.commissioning.ChannelResult;
import cellrig.hil.internal.commissioning.ChannelTrial;
import cellrig.hil.internal.commissioning.OutputRig;
import cellrig.hil.internal.commissioning.TestCurrents;
import cellrig.hil.loop.Controls;
import cellrig.hil.loop.Outcome;
import cellrig.hil.loop.Patience;
import cellrig.hil.loop.Verdict;
import cellrig.rigs.Channel;
import cellrig.rigs.Connection;
import cellrig.rigs.Rig;
import cellrig.rigs.Start;
import cellrig.rigs.internal.rigfile.RigText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Measures a bench with small currents, and writes its rig file with an {@code instrument} block, as {@code cellrig
 * commission} does. Each channel needs a spare, half-charged cell. They are measured one after another, in a few
 * minutes each.
 *
 * <pre>{@code
 * Verdict verdict = Commissioning.of("bench.yaml").currentA(0.5).run(Path.of("commissioned.yaml")).verdict();
 * }</pre>
 *
 * <p>It asks nobody before it drives a cell. One thread at a time may use it.
 */
public final class Commissioning {
    private static final double HALF_CHARGED = 0.5;

    private final Rig rig;
    private List<Channel> channels;
    private OptionalDouble currentA = OptionalDouble.empty();
    private List<Double> meterV = List.of();
    private Start start = Start.USUAL;
    private Progress progress = Progress.NONE;
    private BooleanSupplier stop = () -> false;

    /** How it ended, and what was written. It never changes. */
    public static final class Result {
        private final Verdict verdict;
        private final String summary;
        private final Optional<Path> rigFile;
        private final Path page;

        private Result(Verdict verdict, String summary, Optional<Path> rigFile, Path page) {
            this.verdict = verdict;
            this.summary = summary;
            this.rigFile = rigFile;
            this.page = page;
        }

        /** The gravest of its channels'. A wrong sign, or a watchdog that does not fire, has failed. */
        public Verdict verdict() {
            return verdict;
        }

        /** The measurements as text, for people. */
        public String summary() {
            return summary;
        }

        /** Empty if no channel got as far as passing or failing. One that failed has no {@code instrument} block in it. */
        public Optional<Path> rigFile() {
            return rigFile;
        }

        public Path page() {
            return page;
        }
    }

    private Commissioning(Rig rig) {
        this.rig = rig;
        channels = rig.channels();
    }

    /** For a built-in rig or a rig file. */
    public static Commissioning of(String nameOrPath) {
        return of(Rig.read(Rig.LIBRARY.find(nameOrPath, Location.of("rig")), Optional.empty()));
    }

    public static Commissioning of(Rig rig) {
        return new Commissioning(rig);
    }

    /** Only the channels of these names, or all if there are none. The others keep their blocks, and need no cell. */
    public Commissioning channels(String... names) {
        List<String> known = rig.channels().stream().map(Channel::name).toList();
        channels = (names.length == 0 ? known.stream() : Stream.of(names))
                .distinct()
                .map(name -> {
                    if (!known.contains(name)) {
                        throw Location.of("--channel")
                                .error(
                                        "the rig has no channel " + Location.quote(name),
                                        known.contains("")
                                                ? "It has only one: leave the option out."
                                                : Spelling.remedy(name, known));
                    }
                    return rig.channels().get(known.indexOf(name));
                })
                .toList();
        return this;
    }

    /** The size of the test currents. By default it is C/5, or half of the smaller current limit if that is less. */
    public Commissioning currentA(double amperes) {
        currentA = OptionalDouble.of(Arguments.positive(amperes, amperes + " A", "--current"));
        return this;
    }

    /** What a meter reads on each channel's resting cell, in the order of the channels. */
    public Commissioning meterV(double... volts) {
        meterV = Arrays.stream(volts)
                .map(value -> Arguments.positive(value, value + " V", "--meter"))
                .boxed()
                .toList();
        return this;
    }

    /** How a simulated bench starts. Unless this or the rig file says otherwise, its cells are half charged. */
    public Commissioning start(Start wanted) {
        start = wanted;
        return this;
    }

    public Commissioning progress(Progress listener) {
        progress = listener;
        return this;
    }

    /** Stops it, with every output off, once this is true. Interrupting the calling thread does too. Any thread may ask it. */
    public Commissioning stopWhen(BooleanSupplier wanted) {
        stop = wanted;
        return this;
    }

    /**
     * Checks all that needs no device, and gives the current that each channel would get, in amperes.
     *
     * @throws BadInputException as {@link #run} would
     */
    public Map<Channel, Double> check(Path out) throws IOException {
        Map<Channel, Double> amperes = new LinkedHashMap<>();
        testCurrents().forEach((channel, currents) -> amperes.put(channel, currents.sizeA()));
        new OutputRig(rig, out);
        return amperes;
    }

    /**
     * Opens the rig, measures it, and writes {@code out} with a page beside it. {@code out} may be the rig's own file.
     *
     * @throws BadInputException before any current, if a cell is too near a cut-off or too cold, a current does not
     *     fit the limits, {@code out} is another file that exists, or {@link ConnectedRig#open} refuses the rig
     */
    public Result run(Path out) throws DeviceException, IOException {
        check(out);
        boolean halfCharged = start.soc().isEmpty() && !new RigText(rig.file().text()).statesSoc();
        Start begun = halfCharged
                ? new Start(OptionalDouble.of(HALF_CHARGED), start.temperatureC(), start.seed(), start.speed())
                        .withCapacityAh(start.capacityAh())
                : start;
        try (ConnectedRig connected = ConnectedRig.open(rig, begun)) {
            return run(connected, out);
        }
    }

    /** The same on this rig, where it is open already. The new file counts from the next time that it is opened. */
    public Result run(ConnectedRig connected, Path out) throws DeviceException, IOException {
        if (!connected.rig().channels().equals(rig.channels())) {
            throw new IllegalArgumentException("This was made for another Rig object than the connected one's");
        }
        return Interruptible.call(
                DeviceException.class,
                interrupted ->
                        run(connected, out, new Controls(() -> interrupted.getAsBoolean() || stop.getAsBoolean())));
    }

    private Result run(ConnectedRig connected, Path out, Controls controls) throws DeviceException, IOException {
        Map<Channel, TestCurrents> currents = testCurrents();
        OutputRig output = new OutputRig(rig, out);

        List<ChannelResult> results = connected.lend(controls, devices -> measure(devices, currents, controls));
        Verdict gravest = results.stream()
                .map(result -> result.verdict().of(result.channel().name()))
                .max(Verdict.BY_GRAVITY)
                .orElseThrow();
        Verdict verdict = results.size() > 1 && gravest.outcome() == Outcome.PASSED
                ? new Verdict(Outcome.PASSED, "all " + results.size() + " channels")
                : gravest;
        boolean written = output.write(verdict, results);
        return new Result(
                verdict,
                results.stream().map(Commissioning::summary).collect(Collectors.joining()),
                Optional.of(out).filter(any -> written),
                output.page());
    }

    private Map<Channel, TestCurrents> testCurrents() {
        if (!meterV.isEmpty() && meterV.size() != channels.size()) {
            throw Location.of("--meter")
                    .error(
                            "there are " + meterV.size() + " meter value(s) for " + channels.size() + " channel(s)",
                            "Give one for each channel, in order, or none.");
        }
        Map<Channel, TestCurrents> currents = new LinkedHashMap<>();
        for (Channel channel : channels) {
            if (channel.onlyFollows()) {
                throw rig.file()
                        .location()
                        .error(
                                about(
                                        channel,
                                        "this cycler is run by its vendor's software, and cannot be told a current"),
                                "It needs no commissioning; see 'cellrig follow'.");
            }
            currents.put(channel, TestCurrents.of(channel, currentA));
        }
        return currents;
    }

    /** Every cell is looked at before any gets current. One channel at a time, so that a shared bus can fall silent. */
    private List<ChannelResult> measure(Connection devices, Map<Channel, TestCurrents> currents, Controls controls)
            throws DeviceException {
        double ambientC = devices.chamber().isPresent()
                ? Patience.ask(devices.clock(), devices.chamber().get()::read).temperatureC()
                : Double.NaN;
        List<ChannelTrial> trials = new ArrayList<>();
        for (Map.Entry<Channel, TestCurrents> entry : currents.entrySet()) {
            Channel channel = entry.getKey();
            ChannelTrial trial = new ChannelTrial(
                    channel,
                    devices,
                    entry.getValue(),
                    ambientC,
                    () -> controls.interruption().isPresent(),
                    line -> progress.message(about(channel, line)));
            trial.objection().ifPresent(objection -> {
                throw rig.file()
                        .location()
                        .error(
                                about(channel, objection),
                                "Connect a spare cell that is about half charged, at room temperature.");
            });
            trials.add(trial);
        }
        List<ChannelResult> results = new ArrayList<>();
        for (ChannelTrial trial : trials) {
            double volts = meterV.isEmpty() ? Double.NaN : meterV.get(results.size());
            results.add(trial.run(volts));
            Outcome outcome = results.get(results.size() - 1).verdict().outcome();
            // After a fault an output may still be on, and more traffic would feed a watchdog that it shares.
            if (outcome == Outcome.INTERRUPTED || outcome == Outcome.FAULT) {
                break;
            }
        }
        return results;
    }

    private static String summary(ChannelResult result) {
        String name = result.channel().name();
        return (name.isEmpty()
                        ? ""
                        : "\n" + name + ": " + result.verdict().outcome().word() + ": "
                                + result.verdict().reason() + "\n")
                + result.table().map(table -> "\n" + table).orElse("")
                + result.notes().stream().map(note -> "Note: " + note + ".\n").collect(Collectors.joining());
    }

    private static String about(Channel channel, String text) {
        return channel.name().isEmpty() ? text : channel.name() + ": " + text;
    }
}
