package cellrig.estimators.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import cellrig.estimators.TestCell;
import cellrig.estimators.model.Circuit;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ErrorFitTest {
    @Test
    void itSeparatesTheErrorAtRestFromTheShareOfTheOverpotential() {
        Circuit circuit = measuredAbove(0);

        assertThat(circuit.errorV().at(0.5, 25)).isCloseTo(0.008, withinPercentage(10));
        assertThat(circuit.errorShare()).isCloseTo(0.1, withinPercentage(5));
    }

    @Test
    void theErrorIsLargeWhereThereWereNoData() {
        assertThat(measuredAbove(0.5).errorV().at(0.2, 25)).isGreaterThan(0.05);
    }

    private static Circuit measuredAbove(double lowestSoc) {
        Random random = new Random(1);
        List<TableFit.HeldOut> errors = IntStream.range(0, 20_000)
                .mapToObj(i -> {
                    double lossV = i % 2 == 0 ? 0 : -0.6;
                    FitSample sample =
                            new FitSample(random.nextDouble(lowestSoc, 1), 25, 0, 0, new double[2], 0, 0.1, 0, 0);
                    return new TableFit.HeldOut(sample, random.nextGaussian() * Math.hypot(0.008, 0.1 * lossV), lossV);
                })
                .toList();
        return ErrorFit.withError(TestCell.model().circuit(), errors, true);
    }
}
