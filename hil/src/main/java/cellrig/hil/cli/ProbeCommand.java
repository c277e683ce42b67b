package cellrig.hil.cli;

import cellrig.drivers.Chamber;
import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerReading;
import cellrig.drivers.Device;
import cellrig.drivers.DeviceException;
import cellrig.formats.Decimals;
import cellrig.hil.folder.Json;
import cellrig.hil.loop.Outcome;
import cellrig.hil.report.Figures;
import cellrig.rigs.Connection;
import cellrig.rigs.Start;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "probe",
        description = "Connects to each device of a rig, identifies it, reads it and times it. It writes no setting.",
        footer = {"  cellrig probe bench.yaml", "  cellrig probe sim-modbus --json"})
final class ProbeCommand implements Callable<Integer> {
    private static final int READS = 10;

    private final Terminal terminal;

    @Parameters(paramLabel = "RIG", description = "A built-in rig or a rig file.")
    private String rigName = "";

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    /** What one device said. The times are those of one whole reading. */
    record Finding(
            String role,
            @Nullable String identity,
            Map<String, Object> reading,
            double medianS,
            double slowestS,
            @Nullable String error) {}

    private interface Read {
        Map<String, Object> once() throws DeviceException;
    }

    ProbeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws DeviceException {
        List<Finding> findings = new ArrayList<>();
        try (Connection rig = new BenchOptions().rig(rigName, "RIG").connect(Start.USUAL)) {
            rig.cyclers()
                    .forEach((channel, cycler) -> findings.add(probe(
                            ("cycler " + channel.name()).strip(),
                            cycler,
                            () -> describe(cycler.read(), cycler.ratings()))));
            rig.chamber().ifPresent(chamber -> findings.add(probe("chamber", chamber, () -> describe(chamber.read()))));
        }
        if (json) {
            terminal.out().println(Json.pretty(Map.of("devices", findings)).strip());
        } else {
            findings.forEach(this::print);
        }
        return findings.stream().allMatch(finding -> finding.error() == null) ? 0 : Outcome.FAULT.exitCode();
    }

    private static Finding probe(String role, Device device, Read read) {
        try {
            String identity = device.identify();
            Map<String, Object> reading = read.once();
            double[] seconds = new double[READS];
            for (int i = 0; i < READS; i++) {
                long startNanos = System.nanoTime();
                reading = read.once();
                seconds[i] = Decimals.round((System.nanoTime() - startNanos) / 1e9, 5);
            }
            Arrays.sort(seconds);
            return new Finding(role, identity, reading, seconds[READS / 2], seconds[READS - 1], null);
        } catch (DeviceException e) {
            return new Finding(role, null, Map.of(), Double.NaN, Double.NaN, e.getMessage());
        }
    }

    private static Map<String, Object> describe(CyclerReading reading, Cycler.Ratings ratings) {
        return Map.of(
                "voltage_v", Decimals.round(reading.voltageV(), 4),
                "current_a", Decimals.round(reading.currentA(), 4),
                "output_on", reading.outputOn(),
                "alarm", Objects.requireNonNullElse(reading.alarm(), "none"),
                "rated_voltage_v", ratings.voltageV(),
                "rated_current_a", ratings.currentA());
    }

    private static Map<String, Object> describe(Chamber.Reading reading) {
        return Map.of(
                "temperature_c", Decimals.round(reading.temperatureC(), 2),
                "setpoint_c", Decimals.round(reading.setpointC(), 2),
                "alarm", Objects.requireNonNullElse(reading.alarm(), "none"));
    }

    private void print(Finding finding) {
        if (finding.error() != null) {
            terminal.out().println(finding.role() + ": FAILED: " + finding.error());
            return;
        }
        terminal.out().println(finding.role() + ": " + finding.identity());
        new TreeMap<>(finding.reading()).forEach((key, value) -> terminal.out().printf("  %-16s %s%n", key, value));
        terminal.out()
                .println("  a reading takes " + Figures.fixed(1000 * finding.medianS(), 1) + " ms, at most "
                        + Figures.fixed(1000 * finding.slowestS(), 1) + " ms");
    }
}
