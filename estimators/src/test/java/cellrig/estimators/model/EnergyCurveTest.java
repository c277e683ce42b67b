package cellrig.estimators.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cellrig.estimators.TestCell;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnergyCurveTest {
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.25, 0.613, 1})
    void theStateOfEnergyIsTheShareOfTheAreaUnderTheOcv(double soc) {
        EnergyCurve curve = new EnergyCurve(TestCell.model());
        double soe = (3.3 * soc + 0.3 * soc * soc + 0.1 * soc * soc * soc) / 3.7;
        assertThat(curve.soe(soc)).isCloseTo(soe, within(1e-5));
        assertThat(curve.soc(soe)).isCloseTo(soc, within(1e-5));
    }
}
