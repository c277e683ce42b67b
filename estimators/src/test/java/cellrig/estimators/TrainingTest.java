package cellrig.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TrainingTest {
    @Test
    void theCorrectorsLearnToUndoTheirFiltersErrors() {
        assertThat(TestModels.BY_NAME.get("lssvm-pf").validationRmse())
                .isLessThan(0.9 * TestModels.BY_NAME.get("lssvm-pf").baselineRmse());
        assertThat(TestModels.BY_NAME.get("bpnn-dekf").validationRmse())
                .isLessThan(0.9 * TestModels.BY_NAME.get("bpnn-dekf").baselineRmse());
    }

    @Test
    void everyFourthRecordingIsHeldBackCountingFromTheSecond() {
        List<Recording> drives = IntStream.range(0, 6)
                .mapToObj(seed -> TestCell.drive(0.3, 10, seed))
                .toList();
        Training.Split split = new Training(drives, TestCell.model(), 1).split();
        assertThat(split.validation()).containsExactly(drives.get(1), drives.get(5));
        assertThat(split.training()).containsExactly(drives.get(0), drives.get(2), drives.get(3), drives.get(4));
    }

    @Test
    void aRecordingWithoutAReferenceDoesNotCount() {
        Recording unanchored = new Recording.Builder()
                .add(new Measurement(1, -1, 3.7, 25), state -> Double.NaN)
                .build("unanchored");
        assertThatThrownBy(() -> new Training(List.of(TestCell.drive(0.3, 10, 1), unanchored), TestCell.model(), 1))
                .isInstanceOf(UnfitCellException.class)
                .hasMessageContaining("at least two recordings");
    }
}
