package cellrig.hil.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import cellrig.hil.Conversions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConvertManyTest {
    @TempDir
    Path folder;

    @Test
    void goesOnPastABadFileAndSaysSo() throws IOException {
        write("in/1.csv", 4.1);
        Path bad = Files.writeString(
                folder.resolve("in/2.csv"), "Test Time / s,Voltage / V,Current / A\n0,4,0\n1,x,0\n2,4,0\n");
        write("in/10.017", 4.2);
        Files.writeString(folder.resolve("in/README.md"), "About these");
        Path out = folder.resolve("out");

        Cli said = Cli.run("convert", folder.resolve("in"), folder.resolve("missing.csv"), "--out", out);

        assertThat(said.code()).isEqualTo(2);
        assertThat(said.err())
                .containsSubsequence(
                        "README.md", "[1/4]", "1.csv", "[2/4]", "2.csv:3", "[3/4]", "10.017", "no such file");
        assertThat(said.out()).contains("Converted 2 of 4 files", "2 failed", "Failed: " + bad);
        assertThat(out.toFile().list()).containsExactlyInAnyOrder("1.bdf.csv", "10.017.bdf.csv");
    }

    @Test
    void noOutputTakesAnothersPlace() throws IOException {
        write("in/a.csv", 3.1);
        write("in/a.txt", 3.2);
        write("in/a-csv.csv", 3.3);
        write("in/sub/a.csv", 3.4);
        Path out = folder.resolve("out");

        Cli.passes("convert", folder.resolve("in"), write("x/b.csv", 3.5), write("y/b.csv", 3.6), "--out", out);

        assertThat(Map.of("a-csv-2", 3.1, "a-txt", 3.2, "a-csv", 3.3, "sub/a", 3.4, "x-b", 3.5, "y-b", 3.6))
                .allSatisfy((name, volts) -> assertThatCode(
                                () -> assertThat(Cli.column(out.resolve(name + ".bdf.csv"), "Voltage / V"))
                                        .containsOnly(volts))
                        .doesNotThrowAnyException());
    }

    @Test
    void neitherAnInputNorAnEarlierOutputIsOverwritten() throws IOException {
        write("a.csv", 3.1);
        Path taken = write("a.bdf.csv", 3.2);
        String before = Files.readString(taken);
        Path other = write("b.csv", 3.3);

        Cli said = Cli.run("convert", folder, "--out", folder);

        assertThat(said.code()).isEqualTo(2);
        assertThat(said.err()).contains("a.bdf.csv: the file exists already");
        assertThat(Cli.run("convert", taken, other, "--out", folder).out()).contains("Converted 0 of 2");
        assertThat(taken).hasContent(before);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.csv", "a.bdf.csv", "b.csv", "b.bdf.csv");
    }

    @Test
    void outputsInsideTheFolderAreNotConvertedAgain() throws IOException {
        write("a.csv", 3.1);
        Cli.passes("convert", folder, "--out", folder.resolve("bdf"));
        write("b.csv", 3.2);

        assertThat(Cli.run("convert", folder, "--out", folder.resolve("bdf")).out())
                .contains("Converted 1 of 2");
        assertThat(folder.resolve("bdf").toFile().list()).containsExactlyInAnyOrder("a.bdf.csv", "b.bdf.csv");
    }

    @Test
    void manyFilesIntoOneAskForJoin() throws IOException {
        Cli said = Cli.run("convert", write("a.csv", 4), write("b.csv", 4), "--out", folder.resolve("all.bdf.csv"));

        assertThat(said.code()).isEqualTo(2);
        assertThat(said.err()).contains("--join");
        assertThat(folder.resolve("all.bdf.csv")).doesNotExist();
    }

    @Test
    void aStopKeepsTheWholeFilesAndNoOther() throws IOException {
        List<Path> sources = List.of(write("a.csv", 4), write("b.csv", 4), write("c.csv", 4));
        Path out = folder.resolve("out");

        AtomicBoolean stop = new AtomicBoolean();

        Conversions.Result result = Conversions.of(sources)
                .stopWhen(() -> {
                    stop.compareAndSet(false, Files.exists(out.resolve(".b.bdf.csv.part")));
                    return stop.get();
                })
                .run(out);

        assertThat(result.untried()).containsExactly(sources.get(1), sources.get(2));
        assertThat(out.toFile().list()).containsExactly("a.bdf.csv");
    }

    @Test
    void cycleStepAndDateAreKept() throws IOException {
        Path log = Files.writeString(folder.resolve("log.csv"), """
                Date,Cycle,Step,Time (s),Voltage (V),Current (A)
                2023-11-14 22:13:20,1,5,0,3.9,0
                2023-11-14 22:13:30,1,6,10,3.8,-1
                2023-11-14 22:13:40,2,5,20,3.9,0
                2023-11-14 22:13:50,1,6,30,3.8,-1
                """);
        Path out = folder.resolve("out.csv");

        assertThat(Cli.passes("convert", log, "--out", out).out()).contains("the cycle number falls back");

        assertThat(Cli.column(out, "Unix Time / s"))
                .containsExactly(1_700_000_000, 1_700_000_010, 1_700_000_020, 1_700_000_030);
        assertThat(Cli.column(out, "Cycle Count / 1")).containsExactly(1, 1, 2, 3);
        assertThat(Cli.column(out, "Step Count / 1")).containsExactly(1, 2, 3, 4);
        assertThat(Cli.column(out, "Step ID")).containsExactly(5, 6, 5, 6);
    }

    @Test
    void convertingTheOutputsOfRealExportsLosesNothing() throws IOException {
        Cli.passes("convert", Cli.shared("exports"), "--out", folder.resolve("once"));
        Cli.passes("convert", folder.resolve("once"), "--out", folder.resolve("twice"));

        assertThat(folder.resolve("once").toFile().list())
                .hasSizeGreaterThan(7)
                .allSatisfy(name -> assertThat(folder.resolve("twice").resolve(name))
                        .hasSameBinaryContentAs(folder.resolve("once").resolve(name)));
    }

    private Path write(String name, double volts) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, "Test Time / s,Voltage / V,Current / A\n0," + volts + ",0\n1," + volts + ",0\n");
    }
}
