package cellrig.hil.cli;

import static java.util.Objects.requireNonNull;

import cellrig.estimators.Recording;
import cellrig.estimators.UnfitCellException;
import cellrig.estimators.fit.CellFit;
import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Circuit;
import cellrig.estimators.model.Coverage;
import cellrig.formats.Dimension;
import cellrig.formats.InputFile;
import cellrig.formats.Location;
import cellrig.formats.Range;
import cellrig.formats.YamlValue;
import cellrig.hil.folder.OutputFiles;
import cellrig.hil.folder.RunSettings;
import cellrig.hil.report.Figures;
import cellrig.hil.report.TextTable;
import cellrig.rigs.Cell;
import cellrig.rigs.FittedCellText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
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
            description = "A cell whose ratings and settings to keep, in place of the three options above.")
    private @Nullable String cellName;

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "The cell file to write.")
    private Path out = Path.of("");

    FitCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Optional<Cell> base = Values.cell(cellName);
        if (base.isPresent() ? capacity != null || energy != null || voltage != null : capacity == null) {
            throw Location.of("--capacity")
                    .error(
                            "the cell's ratings are needed, from one place",
                            "Pass --capacity, like --capacity 2.9Ah, or pass --cell alone.");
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
            CellModel model = fit.fit(energyWh, stage -> terminal.err().println(stage));
            String ratings = base.map(cell -> cell.file().text())
                    .orElseGet(() -> FittedCellText.ratings(model, cutOffV.orElseGet(() -> reachedCutOffs(loaded))));
            String text = FittedCellText.withFit(
                    ratings,
                    model,
                    "least-squares",
                    loaded.stream().map(Recording::name).toList());
            CellModel written = Cell.read(InputFile.of(out.toString(), text)).model();
            OutputFiles.writeChosen(out, text);
            TextTable table = new TextTable("Voltage RMSE / mV", "Detailed", "Two pairs");
            loaded.forEach(recording -> table.add(
                    recording.name(),
                    millivolts(written, written.detailedCircuit(), recording),
                    millivolts(written, written.circuit(), recording)));
            terminal.out().println(table);
            fit.advice().forEach(terminal.out()::println);
            terminal.out().println("Cell: " + out);
            return 0;
        } catch (UnfitCellException e) {
            throw Location.of("FILES").error(e.problem(), e.remedy());
        }
    }

    private static String millivolts(CellModel model, @Nullable Circuit circuit, Recording recording) {
        return Figures.fixed(1000 * CellFit.voltageRmseV(model, requireNonNull(circuit), recording), 1);
    }

    private Optional<Range> statedCutOffs() {
        return Optional.ofNullable(voltage)
                .map(text -> Range.read(
                        YamlValue.read(InputFile.of("--voltage", "[" + text + "]")),
                        end -> end.positive(Dimension.VOLTAGE)));
    }

    /** Pulses overshoot the cut-offs for a sample or two, so the very extremes are left out. Rounded to 50 mV. */
    private static Range reachedCutOffs(List<Recording> loaded) {
        double[] lows = loaded.stream()
                .mapToDouble(recording -> extreme(recording, false))
                .sorted()
                .toArray();
        double[] highs = loaded.stream()
                .mapToDouble(recording -> extreme(recording, true))
                .sorted()
                .toArray();
        return new Range(
                Math.round(20 * lows[lows.length / 4]) / 20.0,
                Math.ceil(20 * highs[highs.length - 1 - highs.length / 4] - 0.3) / 20);
    }

    private static double extreme(Recording recording, boolean highest) {
        DoubleSummaryStatistics volts = IntStream.range(0, recording.size())
                .mapToDouble(recording::voltageV)
                .filter(value -> value > 0)
                .summaryStatistics();
        return highest ? volts.getMax() : volts.getMin();
    }
}
