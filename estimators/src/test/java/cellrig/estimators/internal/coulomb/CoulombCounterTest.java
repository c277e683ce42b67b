package cellrig.estimators.internal.coulomb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cellrig.estimators.Estimator;
import cellrig.estimators.Measurement;
import cellrig.estimators.Method;
import cellrig.estimators.Setup;
import cellrig.estimators.State;
import cellrig.estimators.TestCell;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class CoulombCounterTest {
    @Test
    void coulombCountsChargeWithItsEfficiency() {
        Estimator counter = Method.named("coulomb")
                .orElseThrow()
                .start(new Setup(TestCell.model(), OptionalDouble.of(0.9), Map.of("charge_efficiency", 0.9), 1));
        counter.update(new Measurement(1800, -2, 3.7, 25));
        counter.update(new Measurement(720, 1, 3.7, 25));
        assertThat(counter.estimate(State.SOC)).isCloseTo(0.9 - 0.5 + 0.09, within(1e-12));
    }
}
