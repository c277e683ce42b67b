package cellrig.rigs;

import static cellrig.rigs.Fixtures.RATINGS;
import static cellrig.rigs.Fixtures.assertRefused;
import static cellrig.rigs.Fixtures.cell;
import static org.assertj.core.api.Assertions.assertThat;

import cellrig.estimators.Method;
import cellrig.estimators.Setup;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class CellTest {

    private static Method ekf() {
        return Method.builtIn().stream()
                .filter(method -> method.name().equals("ekf"))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void anEstimatorIsSetUpWithTheFilesSettings() {
        Cell cell = cell(RATINGS, "estimators: {ekf: {pairs: 1}}");
        assertThat(cell.setup(ekf(), OptionalDouble.of(0.5), 9))
                .isEqualTo(new Setup(cell.model(), cell.models(), OptionalDouble.of(0.5), Map.of("pairs", 1.0), 9));
    }

    @Test
    void anEstimatorThatNeedsACircuitBlamesTheFileThatHasNone() {
        assertRefused(() -> cell(RATINGS).start(ekf(), OptionalDouble.empty(), 1), "cell.yaml", "'ekf' cannot run");
    }
}
