package cellrig.hil.cli;

import cellrig.formats.Dimension;
import cellrig.formats.InputFile;
import cellrig.formats.Location;
import cellrig.formats.Range;
import cellrig.formats.YamlValue;
import cellrig.hil.CellFitting;
import cellrig.rigs.Cell;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "fit",
        description =
                "Builds a cell file from any mix of OCV, HPPC and drive-cycle recordings. A poor fit exits with 1.",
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
            completionCandidates = BuiltInNames.Cells.class,
            description = "A cell whose ratings and settings to keep, in place of the three options above.")
    private @Nullable String cellName;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "What identifies the two-pair circuit: least-squares (the default), pso, cfpso or dwpso.")
    private @Nullable String method;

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
    public Integer call() {
        CellFitting fitting = fitting();
        Optional.ofNullable(method).ifPresent(fitting::method);
        CellFitting.Result result;
        try (TerminalProgress progress = TerminalProgress.digesting(terminal)) {
            result = fitting.progress(progress).run(out);
        }
        terminal.out().println(result.table());
        result.advice().forEach(terminal.out()::println);
        result.problems().forEach(problem -> terminal.out().println("Poor fit: " + problem));
        terminal.out()
                .println("Cell: " + result.cell().file().path().orElse(out) + "\nReport: "
                        + result.report().orElseThrow());
        return result.problems().isEmpty() ? 0 : 1;
    }

    private CellFitting fitting() {
        Optional<Cell> base = Values.cell(cellName);
        if (base.isPresent()) {
            if (capacity != null || energy != null || voltage != null) {
                throw Location.of("--capacity")
                        .error("--cell gives the ratings already", "Leave out --capacity, --energy and --voltage.");
            }
            return CellFitting.of(recordings.recordings(), base.get());
        }
        if (capacity == null) {
            throw Location.of("--capacity")
                    .error(
                            "the cell's capacity is needed",
                            "Pass it like --capacity 2.9Ah, or pass a cell file with --cell.");
        }
        CellFitting fitting =
                CellFitting.of(recordings.recordings(), Values.positive(capacity, "--capacity", Dimension.CHARGE));
        if (energy != null) {
            fitting.energyWh(Values.positive(energy, "--energy", Dimension.ENERGY));
        }
        if (voltage != null) {
            Range cutOffV = Range.read(
                    YamlValue.read(InputFile.of("--voltage", "[" + voltage + "]")),
                    end -> end.positive(Dimension.VOLTAGE));
            fitting.voltageV(cutOffV.low(), cutOffV.high());
        }
        return fitting;
    }
}
