package cellrig.hil.internal.control;

import cellrig.formats.Decimals;
import cellrig.hil.loop.Sample;
import java.util.Optional;

/** Compares the charge that was measured with the charge that was asked for. An error too small to trip can still spoil a result. */
final class SetpointAccount {
    private static final double TELLING_SHARE = 0.02;

    /** Beyond this, and with the ammeter's offset allowed for, the test did not take place as it was asked for. */
    private static final double RUINOUS_SHARE = 0.5;

    /** Fewer samples than this may be noise. */
    private static final int LEAST_SAMPLES = 30;

    private final long lagMs;
    private double setpointA;
    private long sinceMs;
    private double askedA;
    private double excessA;
    private double directions;
    private long samples;

    SetpointAccount(long lagMs) {
        this.lagMs = lagMs;
    }

    /** Only samples count whose setpoint has settled, and was {@code free} of any voltage bound. */
    void add(Sample sample, boolean free) {
        long timeMs = Math.round(1000 * sample.row().timeS());
        if (sample.setpointA() != setpointA) {
            setpointA = sample.setpointA();
            sinceMs = timeMs;
        } else if (free && !sample.suspect() && timeMs - sinceMs > lagMs) {
            askedA += Math.abs(setpointA);
            directions += Math.signum(setpointA);
            samples += setpointA == 0 ? 0 : 1;
            excessA += Math.signum(setpointA) * (sample.row().currentA() - setpointA);
        }
    }

    /** Why the run cannot pass, given what the ammeter reads at no current. */
    Optional<String> failure(double offsetA) {
        return note().filter(any ->
                samples >= LEAST_SAMPLES && Math.abs(excessA - directions * offsetA) > RUINOUS_SHARE * askedA);
    }

    Optional<String> note() {
        return Optional.of(excessA / askedA)
                .filter(share -> Math.abs(share) > TELLING_SHARE)
                .map(
                        share -> "the measured current was " + Decimals.significant(100 * Math.abs(share), 2) + " % "
                                + (share > 0 ? "larger" : "smaller")
                                + " than its setpoints, so the ampere-hours may be as far off; check the cycler's range and calibration");
    }
}
