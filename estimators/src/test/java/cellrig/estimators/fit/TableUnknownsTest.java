package cellrig.estimators.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cellrig.estimators.model.Axis;
import java.util.List;
import org.junit.jupiter.api.Test;

class TableUnknownsTest {
    private static final Axis SOC = new Axis(0, 0.2, 1);
    private static final Axis CELSIUS = new Axis(0, 20);

    @Test
    void aResistanceIsHeldAsItsLogarithmInItsOwnSlice() {
        TableUnknowns table = new TableUnknowns(2, SOC, CELSIUS, true);
        double[] unknowns = new double[table.end()];
        table.fill(unknowns, (soc, celsius) -> Math.exp(soc - celsius));
        assertThat(unknowns).containsExactly(new double[] {0, 0, 0, -20, 0.2, -19.8, 1, -19}, within(1e-12));
        assertThat(table.table(unknowns).at(1, 0)).isCloseTo(Math.E, within(1e-12));
    }

    @Test
    void itsDerivativesAreThoseOfABilinearFunction() {
        TableUnknowns table = new TableUnknowns(0, SOC, CELSIUS, false);
        double[] unknowns = new double[table.end()];
        table.fill(unknowns, (soc, celsius) -> 3 + 0.5 * soc + 0.01 * soc * celsius);
        assertThat(applied(table.derivatives(1, 0, 1), unknowns))
                .containsExactly(new double[] {0.5, 0.7, 0.5, 0.7}, within(1e-12));
        assertThat(applied(table.derivatives(2, 0, 1), unknowns)).containsExactly(new double[] {0, 0}, within(1e-12));
        // Per ten kelvin.
        assertThat(applied(table.derivatives(1, 1, 1), unknowns))
                .containsExactly(new double[] {0.1, 0.1}, within(1e-12));
    }

    private static double[] applied(List<JacobianRow> rows, double[] unknowns) {
        return rows.stream().mapToDouble(row -> row.dot(unknowns)).toArray();
    }
}
