package cellrig.estimators.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cellrig.estimators.Setting;
import cellrig.estimators.Setup;
import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Coverage;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class SetupsTest {
    private final Setup bare = new Setup(
            new CellModel(2, 7, null, null, Coverage.UNSTATED), OptionalDouble.empty(), Map.of("given", 3.0), 1);

    @Test
    void aSettingThatIsLeftOutTakesItsUsualValue() {
        assertThat(Setups.setting(bare, new Setting("given", 1, 0, 9))).isEqualTo(3);
        assertThat(Setups.setting(bare, new Setting("other", 1, 0, 9))).isEqualTo(1);
    }

    @Test
    void whatTheCellLacksIsNamedWithTheCommandThatMakesIt() {
        assertThatThrownBy(() -> Setups.circuit(bare)).hasMessageContaining("cellrig fit");
        assertThatThrownBy(() -> Setups.bestCircuit(bare)).hasMessageContaining("cellrig fit");
        assertThatThrownBy(() -> Setups.model(bare, "bp")).hasMessageContaining("cellrig train");
    }
}
