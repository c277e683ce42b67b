package cellrig.estimators.fit;

import cellrig.estimators.Recording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A pulse of constant current after a rest, read as INL's test manual reads it.
 *
 * @param restV the voltage just before it
 * @param resistanceOhm the change of voltage over the change of current, from just before it to its end
 */
public record Pulse(
        double soc, double temperatureC, double currentA, double seconds, double restV, double resistanceOhm) {
    private static final double REST_C_RATE = 0.01;
    private static final double LEAST_C_RATE = 0.2;
    private static final double LEAST_REST_S = 20;
    private static final double SHORTEST_S = 8;
    private static final double LONGEST_S = 35;
    private static final double STEADY = 0.03;

    /** Only pulses of full length and amplitude count: one that was cut short or tapered at a limit is left out. */
    public static List<Pulse> find(Recording recording, double capacityAh) {
        List<Pulse> pulses = new ArrayList<>();
        double restedS = 0;
        for (int row = 1; row < recording.size() - 1; row++) {
            if (Math.abs(recording.currentA(row)) < REST_C_RATE * capacityAh) {
                restedS += recording.dtS(row);
                continue;
            }
            if (restedS >= LEAST_REST_S) {
                from(recording, row, capacityAh).ifPresent(pulses::add);
            }
            restedS = 0;
        }
        return pulses;
    }

    /** P = Vmin (OCV - Vmin) / R on discharge, and Vmax (Vmax - OCV) / R on charge. */
    public double powerW(double limitV, double ocvV) {
        return Math.max(0, limitV * (limitV - ocvV) * Math.signum(currentA) / resistanceOhm);
    }

    private static Optional<Pulse> from(Recording recording, int first, double capacityAh) {
        int last = first;
        double seconds = 0;
        double peakA = 0;
        for (int row = first;
                row < recording.size()
                        && seconds <= LONGEST_S
                        && recording.currentA(row) * Math.signum(recording.currentA(first)) > REST_C_RATE * capacityAh;
                row++) {
            last = row;
            seconds += row == first ? 0 : recording.dtS(row);
            // The first second is left to the cycler to settle.
            if (seconds > 1) {
                peakA = peakA == 0 ? recording.currentA(row) : peakA;
                if (Math.abs(recording.currentA(row) / peakA - 1) > STEADY) {
                    return Optional.empty();
                }
            }
        }
        double ohm = (recording.voltageV(last) - recording.voltageV(first - 1))
                / (recording.currentA(last) - recording.currentA(first - 1));
        boolean whole = seconds >= SHORTEST_S
                && seconds <= LONGEST_S
                && Math.abs(peakA) >= LEAST_C_RATE * capacityAh
                && ohm > 0
                && !Double.isNaN(recording.soc(first));
        return whole
                ? Optional.of(new Pulse(
                        recording.soc(first - 1),
                        recording.temperatureC(first - 1),
                        peakA,
                        seconds,
                        recording.voltageV(first - 1),
                        ohm))
                : Optional.empty();
    }
}
