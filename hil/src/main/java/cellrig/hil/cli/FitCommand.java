package cellrig.hil.cli;

import cellrig.estimators.Recording;
import cellrig.estimators.UnfitCellException;
import cellrig.estimators.fit.CellFit;
import cellrig.estimators.learn.Swarm;
import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Coverage;
import cellrig.formats.Dimension;
import cellrig.formats.InputFile;
import cellrig.formats.Location;
import cellrig.formats.Range;
import cellrig.formats.Spelling;
import cellrig.formats.YamlValue;
import cellrig.hil.folder.OutputFiles;
import cellrig.hil.folder.RunSettings;
import cellrig.hil.report.FitReport;
import cellrig.rigs.Cell;
import cellrig.rigs.FittedCellText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "fit",
        description = "Builds a cell file from any mix of OCV, HPPC and drive-cycle recordings.",
        footer = {
            "  cellrig fit recordings/ --capacity 2.9Ah --out my-cell.yaml",
            "  cellrig fit runs/hppc runs/ocv --cell my-cell.yaml --out my-cell.yaml"
        })
final class FitCommand implements Callable<Integer> {
    private static final String LEAST_SQUARES = "least-squares";

    private final Terminal terminal;

    @Mixin
    private RecordingOptions recordings = new RecordingOptions();

    @Option(
            names = "--capacity",
            paramLabel = "AH",
            description = "The capacity that a state of charge of 1 stands for, like 2.9Ah.")
    private @Nullable String capacity;

    @Option(
            names = "--energy",
            paramLabel = "WH",
            description = "The energy that a state of energy of 1 stands for (default: capacity times mean OCV).")
    private @Nullable String energy;

    @Option(
            names = "--voltage",
            paramLabel = "LOW,HIGH",
            description = "The cut-offs, like 2.5V,4.2V (default: those that the recordings reach).")
    private @Nullable String voltage;

    @Option(
            names = "--cell",
            paramLabel = "CELL",
            completionCandidates = BuiltInNames.Cells.class,
            description = "A cell whose ratings and settings to keep, in place of the three options above.")
    private @Nullable String cellName;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "What identifies the two-pair circuit: least-squares (the default), pso, cfpso or dwpso.")
    private String method = LEAST_SQUARES;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE",
            description = "The cell file to write. Its report goes beside it.")
    private Path out = Path.of("");

    FitCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Optional<Swarm> swarm = swarm();
        Optional<Cell> base = Values.cell(cellName);
        if (base.isPresent() ? capacity != null || energy != null || voltage != null : capacity == null) {
            throw Location.of("--capacity")
                    .error(
                            base.isPresent() ? "--cell gives the ratings already" : "the cell's capacity is needed",
                            base.isPresent()
                                    ? "Leave out --capacity, --energy and --voltage."
                                    : "Pass it like --capacity 2.9Ah, or pass a cell file with --cell.");
        }
        Optional<Path> basePath = base.flatMap(cell -> cell.file().path());
        if (Files.exists(out) && !(basePath.isPresent() && Files.isSameFile(basePath.get(), out))) {
            throw Location.of(out.toString())
                    .error("this exists already", "Choose another --out, or pass it as --cell too, to fit it afresh.");
        }
        double capacityAh = capacity == null
                ? base.orElseThrow().model().capacityAh()
                : Values.positive(capacity, "--capacity", Dimension.CHARGE);
        OptionalDouble energyWh = energy != null
                ? OptionalDouble.of(Values.positive(energy, "--energy", Dimension.ENERGY))
                : RunSettings.known(base.map(cell -> cell.model().energyWh()).orElse(Double.NaN));
        Optional<Range> cutOffV = base.map(Cell::voltageV).or(this::statedCutOffs);
        List<Recording> loaded =
                recordings.load(new CellModel(capacityAh, 1, null, null, Coverage.UNSTATED), cutOffV, terminal);
        try {
            CellFit fit = new CellFit(loaded, capacityAh);
            CellModel model = fit.fit(swarm, energyWh, stage -> terminal.err().println(stage));
            String ratings = base.map(cell -> cell.file().text())
                    .orElseGet(() ->
                            FittedCellText.ratings(model, cutOffV.orElseGet(() -> CutOffGuess.of(loaded, capacityAh))));
            String text = FittedCellText.withFit(ratings, model, method.toLowerCase(Locale.ROOT), loaded);
            Cell written = Cell.read(InputFile.of(out.toString(), text));
            OutputFiles.writeChosen(out, text);
            FitReport report = new FitReport(written.model(), written.voltageV(), loaded);
            String name = InputFile.of(out).stem();
            Path page = out.resolveSibling(name + ".report.html");
            OutputFiles.writeChosen(page, report.toHtml(name, method, fit.advice()));
            terminal.out().println(report.errors());
            fit.advice().forEach(terminal.out()::println);
            if (cutOffV.isEmpty()) {
                terminal.out()
                        .println("The cut-offs " + written.voltageV().describe(Dimension.VOLTAGE)
                                + " are a guess, and charges will go to them. Check 'voltage' against the data sheet.");
            }
            terminal.out().println("Cell: " + out + "\nReport: " + page);
            return 0;
        } catch (UnfitCellException e) {
            throw Location.of("FILES").error(e.problem(), e.remedy());
        }
    }

    private Optional<Swarm> swarm() {
        Optional<Swarm> swarm = Arrays.stream(Swarm.values())
                .filter(one -> one.name().equalsIgnoreCase(method))
                .findFirst();
        if (swarm.isEmpty() && !method.equalsIgnoreCase(LEAST_SQUARES)) {
            throw Location.of("--method")
                    .error(
                            "unknown method " + Location.quote(method),
                            Spelling.remedy(method, List.of(LEAST_SQUARES, "pso", "cfpso", "dwpso")));
        }
        return swarm;
    }

    private Optional<Range> statedCutOffs() {
        return Optional.ofNullable(voltage)
                .map(text -> Range.read(
                        YamlValue.read(InputFile.of("--voltage", "[" + text + "]")),
                        end -> end.positive(Dimension.VOLTAGE)));
    }
}
