package cellrig.estimators.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cellrig.estimators.model.Axis;
import java.util.List;
import org.junit.jupiter.api.Test;

class TableUnknownsTest {
    private static final Axis CELSIUS = new Axis(0, 40);

    @Test
    void aTableHasItsOwnSlice() {
        TableUnknowns table = new TableUnknowns(2, new Axis(0, 0.5, 1), CELSIUS);
        double[] values = new double[table.end()];
        table.fill(values, (soc, celsius) -> soc - celsius);

        assertThat(values).containsExactly(0, 0, 0, -40, 0.5, -39.5, 1, -39);
        assertThat(table.table(values).at(1, 0)).isEqualTo(1);
    }

    @Test
    void aBeliefIsAnIntegralHoweverTheKnotsLie() {
        for (Axis knots : List.of(new Axis(0, 0.2, 1), new Axis(0, 0.1, 0.15, 0.6, 1))) {
            TableUnknowns table = new TableUnknowns(0, knots, CELSIUS);
            double[] values = new double[table.end()];
            table.fill(values, (soc, celsius) -> 3 + 2 * soc);

            // The slope is 0.5 a patch, over four patches by two.
            assertThat(squares(table.belief(1, 0, 0.1), values)).isCloseTo(25 * 8, within(1e-9));
            assertThat(squares(table.belief(2, 0, 0.1), values)).isCloseTo(0, within(1e-9));
            assertThat(squares(table.belief(0, 1, 0.1), values)).isCloseTo(0, within(1e-9));
        }
    }

    private static double squares(List<JacobianRow> rows, double[] values) {
        return rows.stream().mapToDouble(row -> Math.pow(row.dot(values), 2)).sum();
    }
}
