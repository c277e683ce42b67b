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
        Random random = new Random(1);
        List<FitSample> samples = IntStream.range(0, 20_000)
                .mapToObj(i -> {
                    double soc = random.nextDouble();
                    double currentA = i % 2 == 0 ? 0 : -20;
                    double lossV = TestCell.R0 * currentA;
                    double errorV = random.nextGaussian() * Math.hypot(0.008, 0.1 * lossV);
                    return new FitSample(
                            soc, 25, currentA, TestCell.ocv(soc) + lossV + errorV, new double[2], 0, 1 / 20_000.0);
                })
                .toList();
        Circuit circuit = ErrorFit.withError(TestCell.model().circuit(), TestCell.model(), samples);
        assertThat(circuit.errorV().at(0.5, 25)).isCloseTo(0.008, withinPercentage(10));
        assertThat(circuit.errorShare()).isCloseTo(0.1, withinPercentage(5));
    }
}
