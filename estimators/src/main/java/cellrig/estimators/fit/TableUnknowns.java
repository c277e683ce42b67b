package cellrig.estimators.fit;

import cellrig.estimators.model.Axis;
import cellrig.estimators.model.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/**
 * The slice of the unknowns that holds one table. All but the OCV are held as logarithms: that keeps them positive,
 * and makes a straight line in temperature an Arrhenius law.
 */
record TableUnknowns(int first, Axis soc, Axis temperatureC, boolean logarithmic) {
    int end() {
        return first + soc.size() * temperatureC.size();
    }

    int index(int socIndex, int temperatureIndex) {
        return first + socIndex * temperatureC.size() + temperatureIndex;
    }

    Table table(double[] unknowns) {
        return new Table(
                soc,
                temperatureC,
                Arrays.stream(unknowns, first, end())
                        .map(value -> logarithmic ? StrictMath.exp(value) : value)
                        .toArray());
    }

    void fill(double[] unknowns, DoubleBinaryOperator value) {
        for (int i = 0; i < soc.size(); i++) {
            for (int j = 0; j < temperatureC.size(); j++) {
                double at = value.applyAsDouble(soc.knot(i), temperatureC.knot(j));
                unknowns[index(i, j)] = logarithmic ? StrictMath.log(at) : at;
            }
        }
    }

    /** Adds dV/d(unknown) for the four knots round a point, given dV/d(the table's value there). */
    void differentiate(Table table, double stateOfCharge, double celsius, double byValue, JacobianRow row) {
        int i = soc.interval(stateOfCharge);
        int j = temperatureC.interval(celsius);
        double along = logarithmic ? soc.share(i, stateOfCharge) : soc.reach(i, stateOfCharge);
        double across = temperatureC.share(j, celsius);
        for (int di = 0; di < Math.min(2, soc.size()); di++) {
            for (int dj = 0; dj < Math.min(2, temperatureC.size()); dj++) {
                double weight = (di == 0 ? 1 - along : along) * (dj == 0 ? 1 - across : across);
                row.add(index(i + di, j + dj), byValue * weight * (logarithmic ? table.value(i + di, j + dj) : 1));
            }
        }
    }

    /** Rows that give a derivative of the table, of the stated orders, wherever it has enough knots. */
    List<JacobianRow> derivatives(int socOrder, int temperatureOrder, double scale) {
        List<JacobianRow> rows = new ArrayList<>();
        for (int i = 0; i + socOrder < soc.size(); i++) {
            for (int j = 0; j + temperatureOrder < temperatureC.size(); j++) {
                double[] bySoc = stencil(soc, i, socOrder, 1);
                double[] byTenKelvin = stencil(temperatureC, j, temperatureOrder, 10);
                JacobianRow row = new JacobianRow();
                for (int a = 0; a <= socOrder; a++) {
                    for (int b = 0; b <= temperatureOrder; b++) {
                        row.add(index(i + a, j + b), scale * bySoc[a] * byTenKelvin[b]);
                    }
                }
                rows.add(row);
            }
        }
        return rows;
    }

    /** The value, the slope, or the change of slope, from a knot on. */
    private static double[] stencil(Axis axis, int from, int order, double unit) {
        if (order == 0) {
            return new double[] {1};
        }
        double first = unit / axis.width(from);
        if (order == 1) {
            return new double[] {-first, first};
        }
        double second = unit / axis.width(from + 1);
        return new double[] {first, -first - second, second};
    }
}
