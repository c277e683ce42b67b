package cellrig.hil.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConvertTest {
    @TempDir
    Path folder;

    /** The figures come from reading each file's own columns with Python's csv and zipfile modules. */
    @ParameterizedTest
    @CsvSource({
        "arbin.csv, 13, 271.214, 0.000890326",
        "arbin.xlsx, 39, 66.563, 0.00253452",
        "bdf-time-resets.bdf.csv, 2999, 29255.630, 1.59043",
        "bitrode-module.csv, 582, 373.300, -17.7141",
        "digatron.csv, 397, 3921.469, -2.72642",
        "maccor.csv, 15, 13.060, 0.0244793",
        "neware-flat.csv, 2999, 167756.000, -0.00267469",
        "neware-nested.csv, 2964, 33350.000, 0.0221323"
    })
    void everySampleConverts(String name, int rows, double durationS, double netAh) throws IOException {
        Path out = convert(Files.copy(Cli.shared("exports/" + name), folder.resolve("misnamed.xls")));
        double[] seconds = Cli.column(out, "Test Time / s");
        double[] amperes = Cli.column(out, "Current / A");
        assertThat(seconds).hasSize(rows).isSorted();
        assertThat(seconds[rows - 1] - seconds[0]).isCloseTo(durationS, within(0.001));
        assertThat(IntStream.range(1, rows)
                        .mapToDouble(i -> amperes[i] * (seconds[i] - seconds[i - 1]) / 3600)
                        .sum())
                .isCloseTo(netAh, withinPercentage(0.01));
    }

    @ParameterizedTest
    @CsvSource({
        "neware-flat.csv, -0.00267469",
        "neware-nested.csv, 0.0221323",
        "digatron.csv, -2.72642",
        "bitrode-module.csv, -17.7141"
    })
    void countersThatResetAgreeWithTheCurrent(String name, double netAh) throws IOException {
        double[] counted = Cli.column(convert(Cli.shared("exports/" + name)), "Net Capacity / Ah");
        assertThat(counted[counted.length - 1]).isCloseTo(netAh, withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "GB18030", "windows-1252"})
    void anotherEncodingAndSeparatorGiveTheSameFile(String encoding) throws IOException {
        Path clean = Cli.shared("exports/neware-nested.csv");
        String german = Files.readString(clean)
                .replace(',', ';')
                .replaceAll("(?<=\\d)\\.(?=\\d)", ",")
                .replace("T1(?)", "T1(°C)");
        assertThat(convert(Files.write(folder.resolve("saved.txt"), german.getBytes(encoding))))
                .hasSameBinaryContentAs(convert(clean));
    }

    @Test
    void anExportIsReplayedAsItIs() throws IOException {
        Cli.passes(
                "replay",
                Cli.shared("exports/digatron.csv"),
                "--cell",
                "panasonic-18650pf",
                "--estimators",
                "coulomb",
                "--initial-soc",
                "1",
                "--true-soc",
                "1",
                "--out",
                folder);
        JsonNode summary = Cli.json(folder.resolve("summary.json"));
        assertThat(summary.get("final_soc").asDouble()).isCloseTo(1 - 2.72639 / 2.9, within(1e-6));
        assertThat(summary.get("duration_s").asDouble()).isCloseTo(3921.469, within(0.001));
    }

    @Test
    void nothingIsOverwrittenOrHalfWritten() throws IOException {
        Path bad =
                Files.writeString(folder.resolve("bad.csv"), "Test Time / s,Voltage / V,Current / A\n0,4,0\n1,x,0\n");
        assertThat(Cli.run("convert", bad, "--out", bad).err()).contains("exists already");
        assertThat(Cli.run("convert", bad, "--out", folder.resolve("new.csv")).err())
                .contains("bad.csv:3");
        assertThat(folder.toFile().list()).containsExactly("bad.csv");
    }

    private Path convert(Path file) {
        Path out = folder.resolve(file.getFileName() + ".bdf.csv");
        Cli.passes("convert", file, "--out", out);
        return out;
    }
}
