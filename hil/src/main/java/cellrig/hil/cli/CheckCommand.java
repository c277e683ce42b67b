package cellrig.hil.cli;

import cellrig.formats.Dimension;
import cellrig.formats.InputFile;
import cellrig.formats.Location;
import cellrig.formats.YamlMap;
import cellrig.formats.YamlValue;
import cellrig.hil.loop.Job;
import cellrig.hil.loop.Outcome;
import cellrig.hil.loop.Preview;
import cellrig.hil.loop.Totals;
import cellrig.hil.report.Figures;
import cellrig.hil.report.TextTable;
import cellrig.profiles.Profile;
import cellrig.rigs.Cell;
import cellrig.rigs.Limits;
import cellrig.rigs.Rig;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description =
                "Validates a profile, rig or cell file, and previews a profile on the simulated bench. It touches no device.",
        footer = {"  cellrig check hppc", "  cellrig check my-test.yaml --rig bench.yaml", "  cellrig check bench.yaml"
        })
final class CheckCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "FILE", description = "A built-in name or a file.")
    private String name = "";

    @Option(names = "--rig", paramLabel = "RIG", description = "The rig that a profile must fit (default: sim).")
    private String rigName = "sim";

    @Mixin
    private BenchOptions bench = new BenchOptions();

    CheckCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        InputFile file = Rig.LIBRARY
                .builtIn(name)
                .or(() -> Cell.LIBRARY.builtIn(name))
                .orElseGet(() -> Profile.LIBRARY.find(name, Location.of("FILE")));
        Optional<YamlMap> top = Profile.isTable(file)
                ? Optional.empty()
                : Optional.of(YamlValue.read(file).map());
        if (top.filter(map -> map.has("cycler") || map.has("cell") || map.has("limits"))
                .isPresent()) {
            describe(bench.rig(name, "FILE"));
        } else if (top.filter(map -> map.has("capacity") || map.has("voltage")).isPresent()) {
            describe(Cell.read(file));
        } else {
            return preview(
                    Job.of(bench.rig(rigName, "--rig"), file, bench.start(Double.POSITIVE_INFINITY), Optional.empty()));
        }
        return 0;
    }

    private int preview(Job job) {
        Preview preview = Preview.of(job);
        Totals totals = preview.totals();
        terminal.out()
                .println(job.profile().file().name() + " is valid and fits the rig "
                        + job.rig().file().stem() + ".");
        terminal.out()
                .print(new TextTable(
                                "On a simulated " + job.rig().cell().name(),
                                "from " + Figures.percent(job.trueSoc().orElse(1)) + " SOC")
                        .add(
                                "Duration",
                                Figures.clock(totals.durationS()) + " (" + Figures.fixed(totals.durationS(), 1) + " s)")
                        .add("Steps", Integer.toString(totals.steps()))
                        .add("Discharged", Figures.ampereHours(totals.dischargedAh()))
                        .add("Charged", Figures.ampereHours(totals.chargedAh()))
                        .add("Current", Figures.span(totals.currentA(), 2, "A"))
                        .add("Peak power", Figures.fixed(totals.peakW(), 1) + " W")
                        .add("Voltage", Figures.span(totals.voltageV(), 3, "V"))
                        .add("Temperature", Figures.span(totals.temperatureC(), 1, "degC")));
        terminal.out().flush();
        if (preview.verdict().outcome() != Outcome.PASSED) {
            terminal.out()
                    .println("Warning: the preview ended as "
                            + preview.verdict().outcome().word() + ": "
                            + preview.verdict().reason() + ".");
        }
        return 0;
    }

    private void describe(Rig rig) {
        Limits limits = rig.limits();
        terminal.out()
                .println(rig.file().name() + " is a valid " + rig.kind().name().toLowerCase(Locale.ROOT) + " rig for "
                        + rig.seriesCells() + " x " + rig.cell().name() + ", with the limits "
                        + limits.voltageV().describe(Dimension.VOLTAGE) + ", "
                        + limits.currentA().describe(Dimension.CURRENT) + " and "
                        + limits.temperatureC().describe(Dimension.TEMPERATURE) + ".");
    }

    private void describe(Cell cell) {
        terminal.out()
                .println(cell.file().name() + " is a valid " + (cell.simulated() ? "simulated " : "") + "cell of "
                        + Figures.ampereHours(cell.model().capacityAh()) + " and "
                        + cell.voltageV().describe(Dimension.VOLTAGE)
                        + (cell.model().circuit() == null
                                ? ", with no circuit for estimators yet."
                                : ", with a circuit for estimators."));
    }
}
