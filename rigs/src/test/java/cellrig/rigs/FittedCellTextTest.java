package cellrig.rigs;

import static cellrig.rigs.Fixtures.RATINGS;
import static cellrig.rigs.Fixtures.cell;
import static org.assertj.core.api.Assertions.assertThat;

import cellrig.estimators.Recording;
import cellrig.formats.InputFile;
import cellrig.formats.Range;
import java.util.List;
import org.junit.jupiter.api.Test;

class FittedCellTextTest {

    @Test
    void aFitSurvivesWritingAndReading() {
        Cell cell = Cell.read(Cell.LIBRARY.builtIn("panasonic-18650pf").orElseThrow());
        Cell again = Cell.read(InputFile.of(
                "again.yaml",
                FittedCellText.withFit(
                        cell.file().text(),
                        cell.model(),
                        "pso",
                        List.of(new Recording.Builder().build("a: \"b\" #c")))));
        assertThat(again.model())
                .usingRecursiveComparison()
                .ignoringFields("coverage")
                .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-12, Double.class)
                .isEqualTo(cell.model());
        assertThat(again.file().text()).containsOnlyOnce("\ncircuit:").contains("Kollmeyer");
    }

    @Test
    void theRatingsOfANewCellReadBack() {
        Cell cell = cell(
                FittedCellText.ratings(cell(RATINGS, "energy: 7.12345678 Wh").model(), new Range(2.5, 4.1)));
        assertThat(cell.model().capacityAh()).isEqualTo(2);
        assertThat(cell.model().energyWh()).isEqualTo(7.1235);
        assertThat(cell.voltageV()).isEqualTo(new Range(2.5, 4.1));
    }

    @Test
    void aNewFitNamesItsRecordingsAndDropsTheTrainedModels() {
        Cell before = Cell.read(Cell.LIBRARY.builtIn("a123-26650").orElseThrow());
        Recording used = new Recording.Builder().build("hppc");
        Cell after = cell(FittedCellText.withFit(before.file().text(), before.model(), "pso", List.of(used)));
        assertThat(after.wasFittedTo(used)).isTrue();
        assertThat(after.wasFittedTo(new Recording.Builder().build("udds"))).isFalse();
        assertThat(before.file().text()).contains("\nmodels:");
        assertThat(after.file().text()).doesNotContain("\nmodels:");
    }
}
