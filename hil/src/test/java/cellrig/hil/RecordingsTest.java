package cellrig.hil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import cellrig.estimators.Recording;
import cellrig.formats.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordingsTest {
    @TempDir
    Path folder;

    @Test
    void eachStartsWhereItWasLastSaidTo() throws IOException {
        LinearCell.discharge(folder.resolve("in/a.csv"), 1);
        LinearCell.discharge(folder.resolve("in/b.csv"), 2);
        List<Recording> loaded = Recordings.of(folder.resolve("in"))
                .trueSoc("b.csv", 0.5)
                .trueSoc("b", 0.9)
                .trueSoc(0.95)
                .load(LinearCell.file(folder), Progress.NONE);
        assertThat(loaded).extracting(Recording::name).containsExactly("a", "b");
        assertThat(loaded).extracting(recording -> recording.soc(0)).containsExactly(0.95, 0.9);
    }

    @Test
    void aPacksNamedColumnsBecomeOneCellsAndWhatWasAssumedIsSaid() throws IOException {
        Path file = Files.writeString(folder.resolve("log.txt"), "a,b,c\n0,8000,-1000\n1,7900,-1000\n");
        List<String> lines = new ArrayList<>();
        Recording recording = Recordings.of(file)
                .columns("time=a:min", "voltage=b:mV", "current=c:mA")
                .series(2)
                .temperatureC(5)
                .load(LinearCell.file(folder), lines::add)
                .get(0);
        assertThat(recording.voltageV(1)).isCloseTo(3.95, within(1e-9));
        assertThat(recording.soc(1)).isCloseTo(1 - 1.0 / 60 / 2, within(1e-9));
        assertThat(recording.temperatureC(1)).isEqualTo(5);
        assertThat(lines).anyMatch(line -> line.startsWith("Note: log gives no temperature, so 5 "));
    }

    @Test
    void badValuesAreRefusedWithTheirOption() throws IOException {
        Recordings recordings = Recordings.of(LinearCell.discharge(folder.resolve("a.csv"), 1));
        Map<String, Runnable> mistakes = Map.of(
                "no recording is given", Recordings::of,
                "--true-soc: '80.0' is not between 0 and 1", () -> recordings.trueSoc(80),
                "--true-soc: 'NaN' is not a number", () -> recordings.trueSoc(Double.NaN),
                "--temperature", () -> recordings.temperatureC(Double.POSITIVE_INFINITY),
                "--series", () -> recordings.series(0),
                "names none of the recordings", () -> recordings.trueSoc("b", 1).load("nmc-70ah", Progress.NONE));
        mistakes.forEach((message, mistake) -> assertThatThrownBy(mistake::run)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message));
    }
}
