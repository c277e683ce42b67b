package cellrig.rigs;

import cellrig.drivers.Chamber;
import cellrig.drivers.Cycler;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Drivers;
import cellrig.drivers.emulation.EmulatorHost;
import cellrig.drivers.link.Links;
import cellrig.drivers.sim.SimulatedChamber;
import cellrig.drivers.sim.SimulatedCycler;
import cellrig.drivers.time.MonotonicClock;
import cellrig.drivers.time.SimulatedClock;
import cellrig.formats.InputFile;
import cellrig.formats.Library;
import cellrig.formats.YamlMap;
import cellrig.formats.YamlValue;
import java.io.IOException;
import java.util.Optional;
import java.util.OptionalDouble;

/** A rig file: the cell, the devices round it, and the limits. Reading one touches no device. */
public final class Rig {
    public static final Library LIBRARY = new Library("rig", Rig.class, "library");

    private static final int FORMAT = 1;
    private static final int MOST_SERIES_CELLS = 1000;

    private final InputFile file;
    private final Cell cell;
    private final int seriesCells;
    private final Slot<Cycler, SimulatedCycler> cycler;
    private final Optional<Slot<Chamber, SimulatedChamber>> chamber;
    private final Limits limits;
    private final Simulation simulation;

    /** What is at the far end. */
    public enum Kind {
        /** Devices in this process, on simulated time. */
        SIMULATED,
        /** The real drivers, in real time, against emulators that this process serves. */
        EMULATED,
        REAL
    }

    private Rig(InputFile file, Optional<Cell> otherCell) {
        this.file = file;
        YamlMap top = YamlValue.read(file)
                .map()
                .formatUpTo(FORMAT)
                .only("format", "description", "cell", "series", "cycler", "chamber", "limits", "simulation");
        cell = otherCell.orElseGet(
                () -> Cell.read(top.required("cell", "nmc-70ah").file(Cell.LIBRARY)));
        seriesCells = top.optional("series")
                .map(count -> count.integer(1, MOST_SERIES_CELLS))
                .orElse(1);
        cycler = Slot.read(top.required("cycler", "{driver: ea-psb, port: /dev/ttyACM0}"), Drivers.cyclers());
        chamber = top.optional("chamber").map(value -> Slot.read(value, Drivers.chambers()));
        Kind kind = cycler.kind();
        chamber.filter(slot -> slot.kind() != kind).ifPresent(slot -> {
            throw slot.settings()
                    .location()
                    .error(
                            "the cycler and the chamber are not both real, both emulated or both simulated",
                            "Make them alike, or leave the chamber out.");
        });
        Limits usual = Limits.around(cell, seriesCells, file.location());
        if (kind == Kind.REAL) {
            top.required("limits", usual.toYaml());
        }
        double capacityAh = cell.model().capacityAh();
        limits = top.optional("limits")
                .map(block -> Limits.read(block, usual, capacityAh, kind == Kind.REAL))
                .orElse(usual);
        simulation = Simulation.read(top.optional("simulation"), cell, seriesCells, limits);
    }

    /** Reads a rig, with another cell in place of its own if one is given. */
    public static Rig read(InputFile file, Optional<Cell> otherCell) {
        return new Rig(file, otherCell);
    }

    public InputFile file() {
        return file;
    }

    public Kind kind() {
        return cycler.kind();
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

    public boolean hasChamber() {
        return chamber.isPresent();
    }

    public boolean measuresTemperature() {
        return hasChamber() || kind() == Kind.SIMULATED;
    }

    /** The true state of charge at the start: what the user said, or what a bench in this process starts with. */
    public OptionalDouble trueSoc(Start start) {
        return start.soc().isPresent() || kind() == Kind.REAL ? start.soc() : OptionalDouble.of(simulation.soc());
    }

    /** Opens every port, and sends nothing. */
    public Connection connect(Start start) throws DeviceException {
        return switch (kind()) {
            case SIMULATED -> simulate(start);
            case REAL -> overWires(() -> {});
            case EMULATED -> {
                Emulation emulation = emulate(start);
                yield read(InputFile.of(file.name(), emulation.rigText()), Optional.of(cell))
                        .overWires(emulation::close);
            }
        };
    }

    /** This rig's cell on a simulated bench, whatever its real devices are. */
    public Connection simulate(Start start) {
        SimulatedClock clock = new SimulatedClock(start.speed());
        SimulatedBench bench = SimulatedBench.of(this, simulation, start, clock);
        return new Connection(bench.cycler(), chamber.map(slot -> bench.chamber()), clock, () -> {});
    }

    public Emulation emulate(Start start) throws DeviceException {
        SimulatedBench bench = SimulatedBench.of(this, simulation, start, MonotonicClock.REAL);
        EmulatorHost host = new EmulatorHost();
        try {
            String text = Emulation.HEADER + "\n"
                    + "cell: " + YamlValue.scalar(cell.file().absoluteName()) + "\n"
                    + "series: " + seriesCells + "\n"
                    + "cycler: " + cycler.serve(bench.cycler(), host) + "\n"
                    + (chamber.isPresent() ? "chamber: " + chamber.get().serve(bench.chamber(), host) + "\n" : "")
                    + "limits: " + limits.toYaml() + "\n";
            return new Emulation(text, host);
        } catch (IOException e) {
            host.close();
            throw new DeviceException("cannot emulate the rig: " + e.getMessage());
        }
    }

    private Connection overWires(Runnable afterwards) throws DeviceException {
        Links links = Links.real();
        Runnable closer = () -> {
            links.close();
            afterwards.run();
        };
        try {
            return new Connection(
                    cycler.connect(links),
                    chamber.isPresent() ? Optional.of(chamber.get().connect(links)) : Optional.empty(),
                    MonotonicClock.REAL,
                    closer);
        } catch (DeviceException | RuntimeException e) {
            closer.run();
            throw e;
        }
    }
}
