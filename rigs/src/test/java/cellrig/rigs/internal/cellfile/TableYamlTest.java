package cellrig.rigs.internal.cellfile;

import static cellrig.rigs.Fixtures.assertRefused;
import static cellrig.rigs.Fixtures.yaml;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cellrig.estimators.model.Table;
import cellrig.formats.Dimension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableYamlTest {

    private static final String GRID = "{unit: mOhm, temperatures: [0, 20], by_soc: [[0, 80, 40], [50 %, 60, 20]]}";

    private static Table read(String text) {
        return TableYaml.read(yaml(text), Dimension.RESISTANCE);
    }

    @Test
    void oneQuantityHoldsEverywhere() {
        assertThat(read("20 mOhm").at(0.9, -15)).isEqualTo(0.02);
    }

    @Test
    void rowsGoByChargeAndColumnsByTemperature() {
        assertThat(read(GRID).at(0, 20)).isCloseTo(0.04, within(1e-12));
        assertThat(read(GRID).at(0.5, 0)).isCloseTo(0.06, within(1e-12));
        assertThat(read(GRID).at(0.25, 10)).isCloseTo(0.05, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {GRID, "20 mOhm", "{unit: Ohm, temperatures: [-10, 25], values: [0.1234, 0.02]}"})
    void aTableSurvivesWritingAndReading(String text) {
        assertThat(read(TableYaml.write(read(text), "mOhm", "")))
                .usingRecursiveComparison()
                .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-12, Double.class)
                .isEqualTo(read(text));
    }

    @Test
    void voltsKeepSixDigitsAndOtherUnitsFour() {
        assertThat(TableYaml.write(Table.constant(3.3002549), "V", "")).contains("[3.30025]");
        assertThat(TableYaml.write(Table.constant(0.0123456), "mOhm", "")).contains("[12.35]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            -1 mOhm                                             | negative
            {unit: mOhm, values: [-1]}                          | negative
            {unit: V, values: [1]}                              | wrong unit
            {values: [1]}                                       | 'unit' is missing
            {unit: mOhm}                                        | 'by_soc' is missing
            {unit: mOhm, by_soc: []}                            | 1 to 1000 knots
            {unit: mOhm, by_soc: [[0, 1, 2]]}                   | has 3 numbers, not 2
            {unit: mOhm, by_soc: [[50, 1]]}                     | not between 0 and 1
            {unit: mOhm, by_soc: [[0.5, 1], [0.5, 2]]}          | do not rise
            {unit: mOhm, temperatures: [0, 20], values: [1]}    | has 1 numbers, not 2
            {unit: mOhm, temperatures: [20, 0], values: [1, 2]} | do not rise
            {unit: mOhm, values: [1], by_soc: [[0, 1]]}         | unknown key 'by_soc'
            """)
    void mistakesAreRefused(String text, String message) {
        assertRefused(() -> read(text), "cell.yaml:1", message);
    }
}
