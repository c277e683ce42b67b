package cellrig.drivers.neware;

import static org.assertj.core.api.Assertions.assertThat;

import cellrig.formats.RecordedRow;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BtsRecordsTest {

    private final BtsRecords records = new BtsRecords(true);

    private static BtsXml.Item record(int number, int step, int stepMs, double amperes, double stepAh) {
        return new BtsXml.Item(
                Map.of(
                        "seqid",
                        "" + number,
                        "stepid",
                        "" + step,
                        "testtime",
                        "" + stepMs,
                        "volt",
                        "4",
                        "curr",
                        "" + amperes,
                        "cap",
                        "" + stepAh,
                        "eng",
                        "" + 4 * stepAh),
                "");
    }

    @Test
    void timeAndCountersCarryOnAcrossSteps() {
        List<RecordedRow> rows = records.accept(List.of(
                record(1, 1, 900_000, -1, 0.25), record(2, 1, 1_800_000, -1, 0.5), record(3, 2, 225_000, 2, 0.125)));
        assertThat(rows).extracting(RecordedRow::timeS).containsExactly(900.0, 1800.0, 2025.0);
        assertThat(rows.get(2))
                .isEqualTo(new RecordedRow(
                        2025, 4, 2, Double.NaN, Double.NaN, -0.375, -1.5, Double.NaN, Double.NaN, Double.NaN));
    }

    @Test
    void aRepeatIsDroppedAndWhatFollowsAGapIsLeftForLater() {
        assertThat(records.accept(
                        List.of(record(1, 1, 1000, 0, 0), record(1, 1, 1000, 0, 0), record(3, 1, 3000, 0, 0))))
                .hasSize(1);
        assertThat(records.count()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"0.25, 0.5", "0, 0.25", "0.25, 0"})
    void aStepWithBothDirectionsGivesTheSameChargeHoweverItsCounterGoes(double thenAh, double lastAh) {
        // A quarter of an hour out at 1 A, an instant change, and as long back in: as throughput, restarted, and net.
        List<RecordedRow> rows = records.accept(List.of(
                record(1, 1, 900_000, -1, 0.25), record(2, 1, 900_000, 1, thenAh), record(3, 1, 1_800_000, 1, lastAh)));
        assertThat(rows).extracting(RecordedRow::netAh).containsExactly(-0.25, -0.25, 0.0);
    }
}
