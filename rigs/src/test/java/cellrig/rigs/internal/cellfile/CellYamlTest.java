package cellrig.rigs.internal.cellfile;

import static cellrig.rigs.Fixtures.RATINGS;
import static cellrig.rigs.Fixtures.assertRefused;
import static cellrig.rigs.Fixtures.cell;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cellrig.formats.InputFile;
import cellrig.formats.Range;
import cellrig.rigs.Cell;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellYamlTest {

    @Test
    void aCircuitMayBeWrittenByHand() {
        Cell cell = Cell.read(InputFile.of("cell.yaml", """
                capacity: 2 Ah
                voltage: [3 V, 4.2 V]
                estimators: {ekf: {pairs: 1}}
                circuit:
                  ocv: {unit: V, by_soc: [[0, 3.2], [100 %, 4.2]]}
                  r0: {unit: mOhm, temperatures: [0, 20], values: [60, 20]}
                  pairs: [{resistance: 10 mOhm, time_constant: 1 min}]
                """));
        assertThat(cell.model().circuit().ohmicOhm().at(0.5, 5)).isCloseTo(0.05, within(1e-12));
        assertThat(cell.estimatorSettings()).containsEntry("ekf", Map.of("pairs", 1.0));
    }

    @Test
    void capacityAndCutOffsAreEnough() {
        Cell cell = cell(RATINGS);
        assertThat(cell.name()).isEqualTo("cell");
        assertThat(cell.currentA()).isEqualTo(new Range(-6, 2));
        assertThat(cell.temperatureC()).isEqualTo(new Range(-30, 55));
        assertThat(cell.model().energyWh()).isCloseTo(7.68, within(1e-9));
        assertThat(cell.binding()).isEqualTo(new Cell.Ratings(Range.ALL, Range.ALL));
        assertThat(cell.models().apply("bp-ekf")).isEmpty();
    }

    @Test
    void statedRatingsBindOnlyAMeasuredCell() {
        String stated = RATINGS + "\ncurrent: [-5C, 1 A]\ntemperature: [0, 45]";
        assertThat(cell(stated).binding()).isEqualTo(new Cell.Ratings(new Range(-10, 1), new Range(0, 45)));
        assertThat(cell(stated, "simulated: true").binding()).isEqualTo(new Cell.Ratings(Range.ALL, Range.ALL));
        assertThat(cell(stated, "simulated: true").currentA()).isEqualTo(new Range(-10, 1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            format: 2                     | Upgrade cellrig
            enegry: 7 Wh                  | Did you mean 'energy'
            energy: 7 Ah                  | wrong kind of quantity
            current: [1 A, 2 A]           | does not include zero
            estimators: {ekff: {}}        | Did you mean 'ekf'
            estimators: {ekf: {piars: 1}} | Did you mean 'pairs'
            estimators: {ekf: {pairs: 9}} | pairs is out of range
            models: nowhere.yaml          | no such file
            """)
    void mistakesNameTheirLine(String third, String message) {
        assertRefused(() -> cell(RATINGS, third), "cell.yaml:3", message);
    }
}
