package cellrig.rigs;

import cellrig.drivers.Chamber;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Drivers;
import cellrig.drivers.sim.SimulatedChamber;
import cellrig.drivers.time.MonotonicClock;
import cellrig.formats.Dimension;
import cellrig.formats.InputFile;
import cellrig.formats.Library;
import cellrig.formats.Location;
import cellrig.formats.YamlMap;
import cellrig.formats.YamlValue;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A rig file: the cells, the devices round them, and the limits. Reading one touches no device. */
public final class Rig {
    public static final Library LIBRARY = new Library("rig", Rig.class, "library");

    private static final int FORMAT = 1;
    private static final long USUAL_PERIOD_MS = 100;
    private static final int MOST_CHANNELS = 1000;
    private static final List<String> SHARED_KEYS = List.of("period", "safe_temperature");

    private final InputFile file;
    private final Path home;
    private final YamlMap top;
    private final List<Channel> channels;
    private final Optional<Slot<Chamber, SimulatedChamber>> chamber;
    private final long periodMs;
    private final double safeTemperatureC;
    private final Optional<NotifyCommand> notifyCommand;

    /** What is at the far end. */
    public enum Kind {
        /** Devices in this process, on simulated time. */
        SIMULATED,
        /** The real drivers, against emulators that this process serves. */
        EMULATED,
        REAL
    }

    private Rig(InputFile file, Path home, Function<YamlMap, Cell> cells) {
        this.file = file;
        this.home = home;
        top = YamlValue.read(file)
                .map()
                .formatUpTo(FORMAT)
                .only(Stream.of(
                                List.of("format", "description", "channels", "chamber", "notify"),
                                Channel.KEYS,
                                SHARED_KEYS)
                        .flatMap(List::stream)
                        .toList());
        channels = top.optional("channels")
                .map(list -> listed(list, top, cells))
                .orElseGet(() -> List.of(new Channel("", top, top, cells)));
        chamber = top.optional("chamber").map(value -> Slot.read(value, Drivers.chambers()));
        safeTemperatureC =
                top.optional("safe_temperature").map(YamlValue::celsius).orElse(25.0);
        notifyCommand = top.optional("notify").map(value -> NotifyCommand.read(value, home));
        periodMs = top.optional("period").map(Rig::period).orElse(USUAL_PERIOD_MS);
        validate();
    }

    /** Reads a rig, with another cell on every channel if one is given. */
    public static Rig read(InputFile file, Optional<Cell> otherCell) {
        return read(
                file,
                otherCell,
                file.path()
                        .map(path -> path.resolveSibling(""))
                        .orElse(Path.of(""))
                        .toAbsolutePath());
    }

    /** The same for a copy of a rig file, whose original lay in the folder {@code home}. */
    public static Rig read(InputFile file, Optional<Cell> otherCell, Path home) {
        Map<String, Cell> byFile = new HashMap<>();

        return new Rig(
                file,
                home,
                holder -> otherCell.orElseGet(() -> {
                    InputFile cellFile = holder.required("cell", "nmc-70ah").file(Cell.LIBRARY);

                    return byFile.computeIfAbsent(cellFile.name(), name -> Cell.read(cellFile));
                }));
    }

    public InputFile file() {
        return file;
    }

    public Kind kind() {
        return channels.get(0).cycler().kind();
    }

    public boolean isRealTime() {
        return kind() == Kind.REAL
                || (kind() == Kind.EMULATED && !channels.get(0).simulation().simulatedTime());
    }

    public List<Channel> channels() {
        return channels;
    }

    public long periodMs() {
        return periodMs;
    }

    public boolean hasChamber() {
        return chamber.isPresent();
    }

    /** Where the chamber goes after a trip, and at the end of a campaign. */
    public double safeTemperatureC() {
        return safeTemperatureC;
    }

    public Optional<NotifyCommand> notifyCommand() {
        return notifyCommand;
    }

    /** Opens every port, and sends nothing. */
    public Connection connect(Start start) throws DeviceException {
        return switch (kind()) {
            case SIMULATED -> Connector.simulate(this, channels, start, true);
            case EMULATED -> Connector.emulated(this, start);
            case REAL -> Connector.real(this);
        };
    }

    /** One channel's cell on a simulated bench with no faults, whatever its real devices are. */
    public Connection rehearse(Channel channel, Start start) {
        return Connector.simulate(this, List.of(channel), start, false);
    }

    public Emulation emulate(Start start) throws DeviceException {
        return Connector.serve(this, Bench.of(channels, start, MonotonicClock.REAL, true));
    }

    Optional<Slot<Chamber, SimulatedChamber>> chamber() {
        return chamber;
    }

    /** The same cells, with the ports that another text gives. */
    Rig rewired(String text) {
        Iterator<Channel> own = channels.iterator();
        return new Rig(
                InputFile.of(file.name(), text), home, holder -> own.next().cell());
    }

    String sharedSettingsYaml() {
        return SHARED_KEYS.stream()
                        .flatMap(key -> top.optional(key).map(value -> key + ": " + value.toYaml() + "\n").stream())
                        .collect(Collectors.joining())
                + notifyCommand
                        .map(command -> "notify: " + command.toYaml() + "\n")
                        .orElse("");
    }

    private static List<Channel> listed(YamlValue list, YamlMap top, Function<YamlMap, Cell> cells) {
        if (top.has("cycler")
                || top.has("monitor")
                || list.items().isEmpty()
                || list.items().size() > MOST_CHANNELS) {
            throw list.location()
                    .error(
                            "a rig has either one 'cycler' or 1 to " + MOST_CHANNELS + " 'channels'",
                            "Give each channel its own cycler.");
        }
        List<Channel> channels = new ArrayList<>();
        Set<String> taken = new HashSet<>(Set.of("inputs"));
        for (YamlValue item : list.items()) {
            YamlMap own = item.map()
                    .only(Stream.concat(Stream.of("name"), Channel.KEYS.stream())
                            .toList());
            String name = own.optional("name").map(YamlValue::text).orElse("channel-" + (channels.size() + 1));
            if (!name.matches("[\\p{L}\\d][\\p{L}\\d _-]{0,59}") || !taken.add(name.toLowerCase(Locale.ROOT))) {
                throw own.location()
                        .error(
                                Location.quote(name) + " cannot name this channel's folder",
                                "Give each channel its own name, of letters, digits, spaces and hyphens.");
            }
            channels.add(new Channel(name, own, top, cells));
        }
        return List.copyOf(channels);
    }

    private static long period(YamlValue value) {
        double millis = 1000 * value.positive(Dimension.TIME);
        if (millis < 10 || millis > 1000 || Math.abs(millis - Math.rint(millis)) > 1e-6) {
            throw value.location().error("the period is out of range", "Give whole milliseconds, from 10 ms to 1 s.");
        }
        return Math.round(millis);
    }

    private void validate() {
        Set<List<String>> seen = new HashSet<>();
        for (Channel channel : channels) {
            requireAlike(channel.cycler());
            channel.monitor().ifPresent(this::requireAlike);
            if (!channel.cycler().identity().map(seen::add).orElse(true)) {
                throw channel.cycler()
                        .settings()
                        .location()
                        .error("two channels name the same cycler", "Give each its own port, unit or channel.");
            }
            if (chamber.isPresent()
                    && top.has("safe_temperature")
                    && !channel.limits().temperatureC().contains(safeTemperatureC)) {
                throw top.required("safe_temperature", "")
                        .location()
                        .error("this is outside the temperature limits", "Choose one inside them.");
            }
            channel.simulation().requirePossible(kind(), chamber.isPresent());
        }
        chamber.ifPresent(this::requireAlike);
    }

    private void requireAlike(Slot<?, ?> slot) {
        if (slot.kind() != kind() && slot.hasWireOrIsSimulated()) {
            throw slot.settings()
                    .location()
                    .error("the devices are not both real, both emulated or both simulated", "Make them alike.");
        }
    }
}
