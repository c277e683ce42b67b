package cellrig.hil;

import cellrig.drivers.Chamber;
import cellrig.drivers.Cycler;
import cellrig.drivers.DeviceException;
import cellrig.drivers.sim.SimulatedCycler;
import cellrig.drivers.time.MonotonicClock;
import cellrig.formats.InputFile;
import cellrig.hil.cli.Cli;
import cellrig.hil.folder.EventFile;
import cellrig.hil.folder.RunFolder;
import cellrig.hil.folder.Summary;
import cellrig.hil.loop.Event;
import cellrig.hil.loop.Verdict;
import cellrig.hil.plan.Execution;
import cellrig.hil.plan.Plan;
import cellrig.profiles.Campaign;
import cellrig.profiles.Profile;
import cellrig.rigs.Channel;
import cellrig.rigs.Connection;
import cellrig.rigs.Rig;
import cellrig.rigs.Start;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.function.Function;

/** A rig on simulated time, whose devices a test may wrap, and whose truth it can see. */
final class TestBench {
    static final String PLAIN = "cell: nmc-70ah\ncycler: {driver: sim}\nchamber: {driver: sim}\n";
    static final String NEWARE =
            "driver: neware-bts4000, port: emulated-bus, discharge_reads: positive, ranges: [{up_to: 1 A, counts_per_amp: 16128}, {up_to: 12 A, counts_per_amp: 1344}], channel: ";

    final Rig rig;
    final Connection devices;
    final RunFolder folder;
    private final Start start;
    private final Map<Channel, Cycler> cyclers;
    private Optional<Chamber> chamber;
    private MonotonicClock clock;
    private Function<Channel, RunListener> listeners = channel -> RunListener.NONE;
    private final Path home;

    /** Stands between the host and a device. {@code proceed} makes the call. */
    interface Wrapper {
        Object call(String method, double timeS, Callable<Object> proceed) throws Exception;
    }

    TestBench(Path home, String rigText) throws Exception {
        this(home, rigText, Start.USUAL);
    }

    TestBench(Path home, String rigText, Start start) throws Exception {
        this.home = Files.createTempDirectory(home, "bench");
        this.start = start;
        rig = Rig.read(InputFile.of(Files.writeString(this.home.resolve("rig.yaml"), rigText)), Optional.empty());
        devices = rig.connect(start);
        cyclers = new LinkedHashMap<>(devices.cyclers());
        chamber = devices.chamber();
        clock = devices.clock();
        folder = new RunFolder(this.home.resolve("out"));
    }

    static Start at(double celsius) {
        return new Start(OptionalDouble.empty(), OptionalDouble.of(celsius), 1, Double.POSITIVE_INFINITY);
    }

    static Wrapper silentBetween(double fromS, double untilS) {
        return (method, timeS, proceed) -> {
            if (timeS >= fromS && timeS < untilS) {
                throw new DeviceException("no reply");
            }
            return proceed.call();
        };
    }

    TestBench wrapCycler(int index, Wrapper wrapper) {
        cyclers.compute(rig.channels().get(index), (channel, cycler) -> wrap(Cycler.class, cycler, wrapper));
        return this;
    }

    TestBench wrapChamber(Wrapper wrapper) {
        chamber = chamber.map(device -> wrap(Chamber.class, device, wrapper));
        return this;
    }

    TestBench clock(MonotonicClock other) {
        clock = other;
        return this;
    }

    TestBench listen(RunListener listener) {
        listeners = channel -> listener;
        return this;
    }

    void write(String name, String text) throws IOException {
        Files.writeString(home.resolve(name), text);
    }

    /** Runs a built-in profile, or the text of a profile or campaign. */
    Verdict run(String source) throws Exception {
        InputFile file = Profile.LIBRARY.builtIn(source).orElse(null);
        if (file == null) {
            file = InputFile.of(Files.writeString(home.resolve("test.yaml"), source));
        }
        Plan plan = Plan.of(
                file,
                Optional.of(file).filter(Campaign::isOne).map(Campaign::read),
                rig,
                new Plan.Options(start, Optional.of(List.of("none")), OptionalDouble.empty(), Optional.empty(), false),
                note -> {});
        try (ConnectedRig connected = ConnectedRig.over(
                rig, start, new Connection(cyclers, chamber, clock, devices.truth(), devices.closer()))) {
            return connected.run(new Execution(plan, folder, () -> false), listeners, warning -> {});
        }
    }

    SimulatedCycler truth(int index) {
        return devices.truth().get(rig.channels().get(index));
    }

    Summary summary() {
        return folder.summary().orElseThrow();
    }

    double[] column(String below, String label) throws IOException {
        return Cli.column(folder.file(below).resolve(RunFolder.SAMPLES), label);
    }

    List<Event> events(String below, String type) {
        List<Event> events = new ArrayList<>();
        EventFile.read(folder.file(below).resolve(RunFolder.EVENTS), events::add);
        return events.stream().filter(event -> event.type().equals(type)).toList();
    }

    String told() throws IOException {
        return Files.readString(home.resolve("told.jsonl"));
    }

    private <T> T wrap(Class<T> type, T device, Wrapper wrapper) {
        return type.cast(Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {type},
                (proxy, method, args) -> method.getExceptionTypes().length == 0
                        ? invoke(method, device, args)
                        : wrapper.call(
                                method.getName(), devices.clock().nanos() / 1e9, () -> invoke(method, device, args))));
    }

    private static Object invoke(java.lang.reflect.Method method, Object target, Object[] args) throws Exception {
        try {
            return method.invoke(target, args);
        } catch (InvocationTargetException e) {
            throw (Exception) e.getCause();
        }
    }
}
