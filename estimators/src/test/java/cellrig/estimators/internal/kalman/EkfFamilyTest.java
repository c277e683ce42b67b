package cellrig.estimators.internal.kalman;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cellrig.estimators.Setup;
import cellrig.estimators.TestCell;
import cellrig.estimators.UnfitCellException;
import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Coverage;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class EkfFamilyTest {
    @Test
    void aFilterThatIdentifiesItsCircuitNeedsTwoPairs() {
        CellModel cell = new CellModel(2, 7.4, TestCell.model().circuit().withOnePair(), null, Coverage.UNSTATED);
        Setup setup = new Setup(cell, OptionalDouble.empty(), Map.of(), 1);
        assertThatThrownBy(() -> EkfFamily.dual(setup))
                .isInstanceOf(UnfitCellException.class)
                .hasMessageContaining("two pairs");
    }
}
