package cellrig.drivers.internal.sign;

import cellrig.drivers.Instrument;
import cellrig.drivers.Setpoint;
import cellrig.drivers.time.MonotonicClock;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/**
 * Gives an unsigned current its sign. Just after a change of direction, the size may still be that of an earlier
 * setpoint while the direction is already the new one, and a large discharge would read as a charge. So for as long as
 * the instrument may lag, a size keeps the direction of the setpoint that explains it clearly best.
 */
public final class CurrentSign {
    private static final double GAIN_ERROR = 0.01;
    /** A current may be read a tick later than the rest, and no tick is longer than this. */
    private static final long LONGEST_SKEW_NANOS = 5_000_000_000L;

    private static final Setpoint REST = new Setpoint(0, Double.NaN);

    private final Instrument instrument;
    private final MonotonicClock clock;
    private final Deque<Replaced> earlier = new ArrayDeque<>();
    private Setpoint latest = REST;
    private double lastA;
    private double lastV = Double.NaN;

    /** A setpoint, and until when a reading may show it. */
    private record Replaced(Setpoint setpoint, long untilNanos) {}

    public CurrentSign(Instrument instrument, MonotonicClock clock) {
        this.instrument = instrument;
        this.clock = clock;
    }

    /** Notes what the device has been told. The bound is NaN where it holds none. */
    public void told(Setpoint setpoint) {
        if (!setpoint.equals(latest)) {
            earlier.add(new Replaced(latest, clock.nanos() + Math.round(1e9 * instrument.lagS())));
            latest = setpoint;
        }
    }

    public void toldOff() {
        told(REST);
    }

    /** The caller has seen the latest setpoint take effect, so no reading can show an earlier one. */
    public void settled() {
        earlier.clear();
    }

    /**
     * The current, positive for a charge.
     *
     * @param statedA its size, with the direction that the device is in now
     * @param voltageV measured together with it
     * @param running false if the output is off, or may have stopped since it was measured
     */
    public double of(double statedA, double voltageV, boolean running) {
        earlier.removeIf(replaced -> clock.nanos() - replaced.untilNanos() > LONGEST_SKEW_NANOS);
        List<Setpoint> recent = Stream.concat(earlier.stream().map(Replaced::setpoint), Stream.of(latest))
                .toList();
        // At its bound a setpoint may drive nothing, and a device that drives nothing may name either direction.
        boolean steady = running
                && !isAtBound(latest, voltageV)
                && recent.stream().allMatch(one -> Math.signum(one.currentA()) == Math.signum(latest.currentA()));
        boolean notRenewed = voltageV == lastV && statedA == -lastA;
        boolean turned = !steady
                && (notRenewed
                        || misfitA(recent, -statedA, voltageV) + slackA(statedA) < misfitA(recent, statedA, voltageV));
        lastV = voltageV;
        lastA = turned ? 0 - statedA : statedA;
        forgetWhatIsOver();
        return lastA;
    }

    /** Past its lag, a setpoint is kept until a reading has shown a later one. */
    private void forgetWhatIsOver() {
        while (!earlier.isEmpty()
                && clock.nanos() - earlier.getFirst().untilNanos() > 0
                && (hasTurnedFrom(earlier.getFirst().setpoint())
                        || isShown(latest)
                        || earlier.stream().skip(1).anyMatch(later -> isShown(later.setpoint())))) {
            earlier.removeFirst();
        }
    }

    private boolean hasTurnedFrom(Setpoint setpoint) {
        return Math.signum(setpoint.currentA()) * lastA < -slackA(lastA);
    }

    private boolean isShown(Setpoint setpoint) {
        return Math.abs(setpoint.currentA() - lastA) <= slackA(lastA) || misfitA(List.of(setpoint), lastA, lastV) == 0;
    }

    /** How far a current is from the nearest setpoint that allows it. At its bound, a setpoint allows any less. */
    private double misfitA(List<Setpoint> setpoints, double currentA, double voltageV) {
        return setpoints.stream()
                .filter(one -> one.currentA() * currentA > 0)
                .filter(one -> Math.abs(currentA) <= Math.abs(one.currentA()) + slackA(currentA))
                .mapToDouble(one -> isAtBound(one, voltageV) ? 0 : Math.abs(one.currentA() - currentA))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private boolean isAtBound(Setpoint setpoint, double voltageV) {
        return Math.abs(voltageV - setpoint.boundV()) <= instrument.voltage().tolerance();
    }

    private double slackA(double currentA) {
        return instrument.current().tolerance() + GAIN_ERROR * Math.abs(currentA);
    }
}
