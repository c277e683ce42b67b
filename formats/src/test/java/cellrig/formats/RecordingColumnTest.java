package cellrig.formats;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RecordingColumnTest {

    private static final RecordedRow ROW = new RecordedRow(1, 2, 3, 4, 5, 6, 7, 8, 9, 10);

    @Test
    void eachColumnGivesItsOwnValue() {
        assertThat(RecordingColumn.values())
                .extracting(column -> column.of(ROW))
                .containsExactly(1.0, 2.0, 3.0, 5.0, 4.0, 6.0, 7.0, 8.0, 9.0, 10.0);
    }

    @Test
    void aRowIsRebuiltFromItsColumns() {
        assertThat(RecordedRow.of(column -> column.of(ROW))).isEqualTo(ROW);
    }
}
