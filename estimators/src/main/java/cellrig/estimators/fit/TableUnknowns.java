package cellrig.estimators.fit;

import cellrig.estimators.model.Axis;
import cellrig.estimators.model.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/** The slice of a vector that holds one table, a value for each knot. */
record TableUnknowns(int first, Axis soc, Axis temperatureC) {
    /** Derivatives are per this much SOC and temperature, over which a cell's behaviour changes noticeably. */
    static final double PATCH_SOC = 0.25;

    static final double PATCH_K = 20;

    int end() {
        return first + soc.size() * temperatureC.size();
    }

    int index(int socIndex, int temperatureIndex) {
        return first + socIndex * temperatureC.size() + temperatureIndex;
    }

    Table table(double[] values) {
        return new Table(soc, temperatureC, Arrays.copyOfRange(values, first, end()));
    }

    void fill(double[] values, DoubleBinaryOperator value) {
        for (int i = 0; i < soc.size(); i++) {
            for (int j = 0; j < temperatureC.size(); j++) {
                values[index(i, j)] = value.applyAsDouble(soc.knot(i), temperatureC.knot(j));
            }
        }
    }

    /** Adds dV/d(value) for the four knots round a point, given dV/d(the table there). It is held beyond its ends. */
    void differentiate(double stateOfCharge, double celsius, double byValue, JacobianRow row) {
        int i = soc.interval(stateOfCharge);
        spread(i, soc.share(i, stateOfCharge), celsius, byValue, row);
    }

    /** The same for a table whose end segments run on. */
    void differentiateRunningOn(double stateOfCharge, double celsius, double byValue, JacobianRow row) {
        int i = soc.interval(stateOfCharge);
        spread(i, soc.reach(i, stateOfCharge), celsius, byValue, row);
    }

    private void spread(int i, double along, double celsius, double byValue, JacobianRow row) {
        int j = temperatureC.interval(celsius);
        double across = temperatureC.share(j, celsius);
        for (int di = 0; di < Math.min(2, soc.size()); di++) {
            for (int dj = 0; dj < Math.min(2, temperatureC.size()); dj++) {
                double weight = (di == 0 ? 1 - along : along) * (dj == 0 ? 1 - across : across);
                row.add(index(i + di, j + dj), byValue * weight);
            }
        }
    }

    /**
     * Rows whose squares add up to the integral of (a derivative / sigma)² over the table, in patches. So a belief has
     * the same strength however closely the knots lie.
     */
    List<JacobianRow> belief(int socOrder, int temperatureOrder, double sigma) {
        List<JacobianRow> rows = new ArrayList<>();

        for (int i = 0; i + socOrder < soc.size(); i++) {
            for (int j = 0; j + temperatureOrder < temperatureC.size(); j++) {
                double[] bySoc = stencil(soc, i, socOrder, PATCH_SOC);
                double[] byTemperature = stencil(temperatureC, j, temperatureOrder, PATCH_K);
                JacobianRow row = new JacobianRow();
                for (int a = 0; a <= socOrder; a++) {
                    for (int b = 0; b <= temperatureOrder; b++) {
                        row.add(index(i + a, j + b), bySoc[a] * byTemperature[b] / sigma);
                    }
                }
                rows.add(row);
            }
        }
        return rows;
    }

    /** The value, slope or curvature from a knot on, times the root of the length that it stands for. */
    private static double[] stencil(Axis axis, int from, int order, double patch) {
        int last = axis.size() - 1;
        if (order == 0) {
            double length = (axis.knot(Math.min(last, from + 1)) - axis.knot(Math.max(0, from - 1))) / 2;
            double whole = axis.knot(last) - axis.knot(0);
            return new double[] {last == 0 ? 1 : Math.sqrt(length / Math.min(patch, whole))};
        }
        double first = patch / axis.width(from);
        if (order == 1) {
            return new double[] {-Math.sqrt(first), Math.sqrt(first)};
        }
        double second = patch / axis.width(from + 1);
        double root = Math.sqrt((1 / first + 1 / second) / 2);
        return new double[] {first / root, (-first - second) / root, second / root};
    }
}
