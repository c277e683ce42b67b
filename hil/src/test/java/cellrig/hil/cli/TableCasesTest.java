package cellrig.hil.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Workbooks, layouts and load tables in the forms of real files. The right results are those stated beside the files. */
class TableCasesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            arbin-two-channels.xlsx  | --sheet=Channel_1-001 | 107 | 3060 | 4.1 | -0.75 | 'Channel_1-002' were left out
            arbin-two-channels.xlsx  | --sheet=3             |  71 | 2040 | 3.8 | -0.5  | sheet 'Channel_1-002' was read
            sheets-left-out.xlsx     |                       |  71 | 2040 | 4.1 | -1    | sheet 'second' was left out
            neware-plan-sheet.xlsx   |                       | 107 | 3060 | 4.1 | -0.75 | sheet 'record' was read; sheet 'test' was left out
            landt-record-tab.xlsx    |                       | 107 | 3060 | 4.1 | -0.75 | sheet 'Cycle-Tab' was left out
            novonix-quoted-lines.csv |                       | 107 | 3060 | 4.1 | -0.75 | each whole line is in quotes
            repower.csv              |                       | 107 | 3060 | 4.1 | -0.75 | 5 rows of text were left out
            gamry.dta                |                       | 107 | 3060 | 4.1 | -0.75 | Written
            bitrode-no-header.csv    | --columns=time=2:s,voltage=10:V,current=9:A | 107 | 3060 | 4.1 | -0.75 | Written
            """)
    void aFileGivesItsStatedResult(
            String name, @Nullable String option, int rows, double durationS, double firstV, double netAh, String said)
            throws IOException {
        Path out = folder.resolve("out.csv");
        Cli result = Cli.passes(Stream.of("convert", file(name), "--out", out, option)
                .filter(Objects::nonNull)
                .toArray());
        double[] seconds = Cli.column(out, "Test Time / s");
        double[] amperes = Cli.column(out, "Current / A");
        assertThat(seconds).hasSize(rows);
        assertThat(seconds[rows - 1] - seconds[0]).isCloseTo(durationS, within(0.01));
        assertThat(Cli.column(out, "Voltage / V")[0]).isEqualTo(firstV);
        assertThat(IntStream.range(1, rows)
                        .mapToDouble(i -> amperes[i] * (seconds[i] - seconds[i - 1]) / 3600)
                        .sum())
                .isCloseTo(netAh, within(1e-4));
        assertThat(result.out()).contains(said);
    }

    @Test
    void twoCellsAreRefusedWithHowToChoose() {
        assertThat(refusal("convert", file("arbin-two-channels.xlsx"), "--out", folder.resolve("out.csv")))
                .contains("Channel_1-001", "Channel_1-002", "--sheet");
    }

    @Test
    void aTableWithNoHeaderIsCalledThat() {
        assertThat(refusal("convert", file("bitrode-no-header.csv"), "--out", folder.resolve("out.csv")))
                .contains("no header", "--columns");
    }

    @Test
    void replayAndScoreTakeASheet() {
        Path book = file("arbin-two-channels.xlsx");
        for (String command : List.of("replay", "score")) {
            Cli result = Cli.passes(
                    command,
                    book,
                    "--cell=panasonic-18650pf",
                    "--true-soc=0.7",
                    "--estimators=coulomb",
                    "--out",
                    folder.resolve(command),
                    "--sheet",
                    (command.equals("score") ? book.getFileName() + "=" : "") + "Channel_1-002");
            assertThat(result.out() + result.err()).contains("sheet 'Channel_1-002' was read");
        }
    }

    @Test
    void aTableOfVoltagesIsNeverPlayed() {
        assertThat(refusal(check(file("voltage-table-unit.yaml")))).contains("a voltage", "header gives another unit");
        assertThat(refusal(check(file("voltage-table.yaml"))))
                .contains("a voltage, which cannot be played")
                .doesNotContain("unit: A");
    }

    @Test
    void aBareTimeIsGivenItsUnit() throws IOException {
        assertThat(refusal(check(file("bare-time-table.yaml")))).contains("time_unit: s");
        Path profile = Files.writeString(
                folder.resolve("p.yaml"),
                "steps: [{play: '" + file("bare-time-table.csv").toAbsolutePath()
                        + "', positive: discharge, unit: A, time_unit: s}]");
        assertThat(Cli.passes(check(profile)).out()).contains("0:02:00", "0.05");
    }

    private static Object[] check(Path profile) {
        return new Object[] {"check", profile, "--cell=panasonic-18650pf", "--true-soc=0.7"};
    }

    private static String refusal(Object... args) {
        Cli result = Cli.run(args);
        assertThat(result.code()).isNotZero();
        return result.err();
    }

    private static Path file(String name) {
        return Cli.shared("cases/files/" + name);
    }
}
