package cellrig.hil.internal.commissioning;

import cellrig.drivers.DeviceException;
import cellrig.hil.internal.safety.Shutdown;
import java.util.List;

/**
 * What the cycler did when the host fell silent under load.
 *
 * @param silenceS the silence after which the current had stopped, or else the longest that was tried
 */
record Watchdog(State state, double silenceS) {
    /** To ask is to feed it, so it is given its time, and then once more with plenty to spare. */
    private static final List<Double> SILENCES_S = List.of(Shutdown.WATCHDOG.toSeconds() + 1.5, 10.0);

    enum State {
        NONE,
        FIRED,
        DID_NOT_FIRE
    }

    static Watchdog test(Sampler sampler, Guard guard, double currentA, double zeroA, double lagS)
            throws Halt, DeviceException {
        sampler.apply(currentA);
        sampler.readFor(lagS);
        sampler.awaitCurrent(zeroA);
        guard.expectOff();
        for (double silenceS : SILENCES_S) {
            sampler.waitUntil(sampler.nowS() + silenceS);
            sampler.readFor(lagS);
            if (Math.abs((sampler.read().currentA() - zeroA) / currentA) < 0.5) {
                return new Watchdog(State.FIRED, silenceS);
            }
        }
        return new Watchdog(State.DID_NOT_FIRE, SILENCES_S.get(SILENCES_S.size() - 1));
    }

    String describe() {
        return switch (state) {
            case NONE -> "the cycler has no watchdog";
            case FIRED -> "the watchdog fired within " + Units.seconds(silenceS) + " of silence";
            case DID_NOT_FIRE -> "THE WATCHDOG DID NOT FIRE in " + Units.seconds(silenceS) + " of silence";
        };
    }
}
