package cellrig.rigs;

import cellrig.drivers.CellMonitor;
import cellrig.drivers.Cycler;
import cellrig.drivers.Drivers;
import cellrig.drivers.sim.SimulatedCycler;
import cellrig.drivers.sim.SimulatedMonitor;
import cellrig.formats.YamlMap;
import cellrig.formats.YamlValue;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;

/** One cell or pack on a rig, with its own cycler and limits. */
public final class Channel {
    static final List<String> KEYS = List.of("cell", "series", "cycler", "monitor", "limits", "simulation");

    private static final int MOST_SERIES_CELLS = 1000;

    private final String name;
    private final Cell cell;
    private final int seriesCells;
    private final Slot<Cycler, SimulatedCycler> cycler;
    private final Optional<Slot<CellMonitor, SimulatedMonitor>> monitor;
    private final Limits limits;
    private final Simulation simulation;

    /** What {@code own} leaves out is taken from the top of the rig file. */
    Channel(String name, YamlMap own, YamlMap top, Function<YamlMap, Cell> cells) {
        this.name = name;
        Function<String, YamlMap> holder = key -> own.has(key) || !top.has(key) ? own : top;
        cell = cells.apply(holder.apply("cell"));
        seriesCells = holder.apply("series")
                .optional("series")
                .map(count -> count.integer(1, MOST_SERIES_CELLS))
                .orElse(1);
        cycler = Slot.read(own.required("cycler", "{driver: ea-psb, port: /dev/ttyACM0}"), Drivers.cyclers());
        monitor = own.optional("monitor").map(value -> Slot.read(value, Drivers.monitors()));
        monitor.flatMap(slot -> slot.settings().optional("cells"))
                .filter(count -> count.number() != 0 && count.number() != seriesCells)
                .ifPresent(count -> {
                    throw count.location()
                            .error("the monitor has another number of cells than 'series'", "Make them the same.");
                });
        boolean real = cycler.kind() == Rig.Kind.REAL;
        Limits usual = Limits.around(cell, seriesCells, own.location());
        if (real) {
            holder.apply("limits").required("limits", usual.toYaml());
        }
        List<YamlValue> blocks = Stream.of(own, top)
                .flatMap(map -> map.optional("limits").stream())
                .toList();
        limits = blocks.isEmpty()
                ? usual
                : Limits.read(blocks, usual, seriesCells, cell.model().capacityAh(), real)
                        .within(cell.binding().temperatureC());
        simulation = Simulation.read(holder.apply("simulation").optional("simulation"), cell, seriesCells, limits);
    }

    /** Empty for the one channel of a rig that lists none. It is safe as a folder's name. */
    public String name() {
        return name;
    }

    public Cell cell() {
        return cell;
    }

    public int seriesCells() {
        return seriesCells;
    }

    public Limits limits() {
        return limits;
    }

    /** Whether it has a sensor on the cell itself. */
    public boolean measuresCellTemperature() {
        return Stream.concat(Stream.of(cycler), monitor.stream())
                .anyMatch(slot -> slot.attachment() == null || slot.attachment().measuresCellTemperature());
    }

    public boolean hasMonitor() {
        return monitor.isPresent();
    }

    /** Whether its cycler is run by the vendor's software, and cannot be told a current. */
    public boolean onlyFollows() {
        return cycler.attachment() != null && cycler.attachment().onlyFollows();
    }

    public boolean measuresCellVoltages() {
        return cycler.kind() == Rig.Kind.SIMULATED
                || monitor.flatMap(slot -> slot.settings().optional("cells"))
                        .filter(count -> count.number() > 0)
                        .isPresent();
    }

    /** The true state of charge at the start: what the user said, or what a bench in this process starts with. */
    public OptionalDouble trueSoc(Start start) {
        return start.socOf(this).isPresent() || cycler.kind() == Rig.Kind.REAL
                ? start.socOf(this)
                : OptionalDouble.of(simulation.soc());
    }

    Slot<Cycler, SimulatedCycler> cycler() {
        return cycler;
    }

    Optional<Slot<CellMonitor, SimulatedMonitor>> monitor() {
        return monitor;
    }

    Simulation simulation() {
        return simulation;
    }
}
