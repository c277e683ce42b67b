package cellrig.hil.internal.safety;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BusErrorBudgetTest {
    private final BusErrorBudget budget = new BusErrorBudget(5000);

    @ParameterizedTest
    @CsvSource({"9, 999, false", "10, 1000, true", "1, 5000, false", "2, 10000, true"})
    void aSilenceIsASecondAndTwoTicks(int failures, long afterMs, boolean silent) {
        fail(failures);
        assertThat(budget.isSilent(5000 + afterMs)).isEqualTo(silent);
        assertThat(budget.silentMs(5000 + afterMs)).isEqualTo(afterMs);
    }

    @Test
    void aGoodTickEndsTheSilenceAndCountsWhatItCost() {
        fail(3);
        assertThat(budget.worked(5400)).isEqualTo(3);
        assertThat(budget.failed()).isEqualTo(1);
        assertThat(budget.failed()).isEqualTo(2);
        assertThat(budget.isSilent(6399)).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"50, false", "51, true"})
    void aLongGoodSpellBuysNoCredit(int failures, boolean tooOften) {
        work(1000);
        fail(failures);
        assertThat(budget.failsTooOften()).isEqualTo(tooOften);
    }

    @ParameterizedTest
    @CsvSource({"9, false", "8, true"})
    void overATenthOfTheTicksForLongIsTooOften(int goodPerFailure, boolean tooOften) {
        for (int i = 0; i < 1000; i++) {
            work(goodPerFailure);
            fail(1);
        }
        assertThat(budget.failsTooOften()).isEqualTo(tooOften);
    }

    private void fail(int ticks) {
        for (int i = 0; i < ticks; i++) {
            budget.failed();
        }
    }

    private void work(int ticks) {
        for (int i = 0; i < ticks; i++) {
            budget.worked(5000);
        }
    }
}
