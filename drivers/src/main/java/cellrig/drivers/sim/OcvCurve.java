package cellrig.drivers.sim;

import java.util.List;
import java.util.stream.IntStream;

/** A simulated cell's open-circuit voltage, on an even grid so that a pack's many lookups are cheap. */
final class OcvCurve {
    private static final double FIRST_SOC = -0.2;
    private static final int STEPS_PER_UNIT = 1000;
    private static final int STEPS = 1400;
    /** Past the table's ends the voltage runs away, as an overcharged or exhausted cell's does. */
    private static final double LEAST_END_SLOPE_V = 5;

    private final double[] volts;

    OcvCurve(List<CellPhysics.OcvPoint> points) {
        volts = IntStream.rangeClosed(0, STEPS)
                .mapToDouble(i -> between(points, FIRST_SOC + (double) i / STEPS_PER_UNIT))
                .toArray();
    }

    double at(double soc) {
        double position = (soc - FIRST_SOC) * STEPS_PER_UNIT;
        int index = Math.max(0, Math.min(STEPS - 1, (int) position));
        return volts[index] + (position - index) * (volts[index + 1] - volts[index]);
    }

    private static double between(List<CellPhysics.OcvPoint> points, double soc) {
        int upper = 1;
        while (upper < points.size() - 1 && points.get(upper).soc() < soc) {
            upper++;
        }
        CellPhysics.OcvPoint low = points.get(upper - 1);
        CellPhysics.OcvPoint high = points.get(upper);
        double slope = (high.voltageV() - low.voltageV()) / (high.soc() - low.soc());
        double inside = Math.max(low.soc(), Math.min(high.soc(), soc));
        return low.voltageV() + slope * (inside - low.soc()) + Math.max(slope, LEAST_END_SLOPE_V) * (soc - inside);
    }
}
