package cellrig.estimators.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import cellrig.estimators.TestCell;
import cellrig.estimators.UnfitCellException;
import cellrig.estimators.learn.Swarm;
import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Circuit;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CellFitTest {
    @Test
    void theFitRecoversAKnownCell() {
        CellModel cell = new CellFit(List.of(TestCell.drive(1, 1, 1), TestCell.drive(1, 1, 2)), 2)
                .fit(Optional.empty(), OptionalDouble.empty(), stage -> {});
        Circuit circuit = cell.circuit();
        assertThat(circuit.ohmicOhm().at(0.5, 25)).isCloseTo(TestCell.R0, withinPercentage(3));
        assertThat(circuit.pairs().get(0).tauS()).isCloseTo(TestCell.TAU1, withinPercentage(15));
        assertThat(circuit.pairs().get(0).resistanceOhm().at(0.5, 25)).isCloseTo(TestCell.R1, withinPercentage(10));
        assertThat(circuit.pairs().get(1).tauS()).isCloseTo(TestCell.TAU2, withinPercentage(30));
        assertThat(circuit.pairs().get(1).resistanceOhm().at(0.5, 25)).isCloseTo(TestCell.R2, withinPercentage(15));
        assertThat(CellFit.voltageRmseV(cell, cell.detailedCircuit(), TestCell.drive(1, 1, 9)))
                .isLessThan(0.002);
    }

    @Test
    void withTooLittleDataTheFitNamesTheTestToRun() {
        assertThatThrownBy(() -> new CellFit(List.of(TestCell.drive(0.3, 1, 1)), 2))
                .isInstanceOf(UnfitCellException.class)
                .hasMessageContaining("cellrig run hppc");
    }

    @ParameterizedTest
    @EnumSource(Swarm.class)
    void everySwarmRecoversTheCircuit(Swarm swarm) {
        Circuit circuit = new CellFit(List.of(TestCell.drive(1, 1, 1), TestCell.drive(1, 1, 2)), 2)
                .fit(Optional.of(swarm), OptionalDouble.empty(), stage -> {})
                .circuit();
        assertThat(circuit.ohmicOhm().at(0.5, 25)).isCloseTo(TestCell.R0, withinPercentage(3));
        assertThat(circuit.pairs().get(0).tauS()).isCloseTo(TestCell.TAU1, withinPercentage(15));
        assertThat(circuit.pairs().get(0).resistanceOhm().at(0.5, 25)).isCloseTo(TestCell.R1, withinPercentage(10));
        assertThat(circuit.pairs().get(1).resistanceOhm().at(0.5, 25)).isCloseTo(TestCell.R2, withinPercentage(20));
    }
}
