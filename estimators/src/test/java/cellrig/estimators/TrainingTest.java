package cellrig.estimators;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TrainingTest {
    @Test
    void theCorrectorsLearnToUndoTheirFiltersErrors() {
        assertThat(TestModels.BY_NAME.get("lssvm-pf").validationRmse())
                .isLessThan(0.9 * TestModels.BY_NAME.get("lssvm-pf").baselineRmse());
        assertThat(TestModels.BY_NAME.get("bpnn-dekf").validationRmse())
                .isLessThan(0.9 * TestModels.BY_NAME.get("bpnn-dekf").baselineRmse());
    }
}
