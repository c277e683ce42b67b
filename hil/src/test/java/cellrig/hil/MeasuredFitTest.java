package cellrig.hil;

import static org.assertj.core.api.Assertions.assertThat;

import cellrig.estimators.Recording;
import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Circuit;
import cellrig.hil.cli.Cli;
import cellrig.hil.internal.fitting.RecordingFit;
import cellrig.rigs.Cell;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The measured cells' parameters, against what their recordings show directly. */
class MeasuredFitTest {
    @Test
    void driveCyclesAloneGiveTheRestedVoltagesOfAPulseTest() {
        Path data = Cli.shared("data/dmegc/fit");
        Recordings driven = Recordings.of(IntStream.rangeClosed(1, 4)
                .mapToObj(run -> data.resolve("cell1_random0" + run + ".bdf.csv.gz"))
                .toList());
        CellFitting.Result fit =
                CellFitting.of(driven, 2.752).voltageV(2.5, 4.2).run();
        Recording pulses = Recordings.of(data.resolve("cell1_pulse.bdf.csv.gz"))
                .load(fit.cell(), Progress.NONE)
                .get(0);

        assertThat(fit.problems()).isEmpty();
        assertThat(new RecordingFit(fit.cell().model(), pulses).restErrorV()).isLessThan(0.015);
    }

    @ParameterizedTest
    @ValueSource(strings = {"panasonic-18650pf", "a123-26650", "lg-hg2"})
    void aBuiltInCellIsPhysical(String name) {
        CellModel cell = Cell.read(Cell.LIBRARY.builtIn(name).orElseThrow()).model();
        Circuit circuit = cell.bestCircuit().orElseThrow();

        // Cylindrical cells of this size have 5 to 30 mΩ at 1 kHz.
        assertThat(circuit.ohmicOhm().at(0.5, 25)).isBetween(0.005, 0.03);
        assertThat(circuit.ohmicOhm().at(0.5, -15))
                .isGreaterThan(circuit.ohmicOhm().at(0.5, 25));
        assertThat(circuit.pairs())
                .allSatisfy(pair -> assertThat(pair.resistanceOhm().at(0.1, 25)).isLessThan(0.1));
        double[] risesV = IntStream.range(8, 36)
                .mapToDouble(i ->
                        circuit.ocvV().at((i + 1) / 40.0, 25) - circuit.ocvV().at(i / 40.0, 25))
                .toArray();
        for (int i = 1; i < risesV.length; i++) {
            assertThat(risesV[i] / risesV[i - 1]).as("no stair").isBetween(0.25, 4.0);
        }
    }
}
