package cellrig.drivers.itech;

import cellrig.drivers.DeviceException;
import cellrig.drivers.Protection;
import cellrig.drivers.internal.log.Log;
import cellrig.drivers.time.MonotonicClock;
import cellrig.formats.Range;
import java.time.Duration;
import java.util.List;

/** Takes a source that has been told "off" from whatever state it is in to current priority, with its protection set. */
final class ItechSetup {
    private static final Log LOG = Log.of(ItechSetup.class);
    /** After a change of priority, and between looks at an output that is going off. */
    private static final Duration PAUSE = Duration.ofMillis(100);

    private static final int LOOKS = 10;
    /** Long enough to pass over the overshoot of a step. */
    private static final double PROTECTION_DELAY_S = 0.1;

    private static final double SLEW_S = 0.01;

    private final ItechScpi scpi;
    private final ItechSettings settings;
    private final MonotonicClock clock;

    ItechSetup(ItechScpi scpi, ItechSettings settings, MonotonicClock clock) {
        this.scpi = scpi;
        this.settings = settings;
        this.clock = clock;
    }

    void apply(Protection protection, double ratedA, double ratedW) throws DeviceException {
        ItechFamily family = settings.family();
        awaitOff();
        scpi.send("SYST:CLE");
        sendIfKnown("OUTP:PROT:CLE");
        sendIfKnown("FUNC:MODE FIXED");
        // The current limits power up at 1 %, cap current priority too, and can be changed only in voltage priority.
        Range amperes = protection.overcurrentA();
        choosePriority("VOLT");
        ensure(family.sourceCurrent, Math.min(ratedA, amperes.high()));
        ensure("CURR:LIM:NEG", Math.max(-ratedA, amperes.low()));
        // This overwrites the voltage limits, so they come after it.
        choosePriority("CURR");
        ensure("CURR", 0);
        ensure(family.ceiling, protection.voltageV().high());
        ensure(family.floor, protection.voltageV().low());
        ensure(family.sourcePower, ratedW);
        ensure("POW:LIM:NEG", -ratedW);
        ensure("VOLT:PROT", protection.voltageV().high());
        ensure("VOLT:UND:PROT", protection.voltageV().low());
        ensure("CURR:PROT", Math.min(ratedA, amperes.magnitude()));
        ensure("OUTP:PROT:WDOG:DEL", (double) protection.watchdog().toSeconds());
        for (String guard : List.of("VOLT:PROT", "VOLT:UND:PROT", "CURR:PROT", "OUTP:PROT:WDOG")) {
            ensure(guard + ":STAT", true);
        }
        if (settings.remoteSense().isPresent()) {
            ensure("SENS:STAT", settings.remoteSense().get());
        }
        String error = scpi.queuedError();
        if (error != null) {
            throw new DeviceException("the source reports " + error + "; check 'family' and the ratings");
        }
        resetLeftovers();
    }

    /** Not every family is known to have these settings. One that takes the command must read it back. */
    private void resetLeftovers() throws DeviceException {
        for (String mode : List.of("SINK:RES:STAT", "POW:PROT:STAT", "CURR:UND:PROT:STAT")) {
            if (sendIfKnown(mode + " OFF")) {
                readBack(mode, false);
            }
        }
        ensureIfKnown(PROTECTION_DELAY_S, "VOLT:PROT:DEL", "VOLT:UND:PROT:DEL", "CURR:PROT:DEL");
        ensureIfKnown(0, "VOLT:UND:PROT:WARM", "OUTP:DEL:RISE", "OUTP:DEL:FALL");
        ensureIfKnown(SLEW_S, "CURR:SLEW:POS", "CURR:SLEW:NEG");
    }

    /** In voltage priority, an output that is on would drive the cell to the last user's voltage. */
    private void awaitOff() throws DeviceException {
        for (int look = 1; scpi.isOn("OUTP"); look++) {
            if (look == LOOKS) {
                throw new DeviceException("the source's output stays on; check its panel for an output delay");
            }
            clock.sleep(PAUSE);
        }
    }

    private void choosePriority(String priority) throws DeviceException {
        scpi.send("FUNC " + priority);
        clock.sleep(PAUSE);
        if (!scpi.word("FUNC?").regionMatches(true, 0, priority, 0, priority.length())) {
            throw new DeviceException("the source did not take 'FUNC " + priority + "'");
        }
    }

    private boolean sendIfKnown(String command) throws DeviceException {
        scpi.send(command);
        boolean refused = scpi.drainErrors();
        if (refused) {
            LOG.warn("The source does not take '{}', so its panel's setting stands", command);
        }
        return !refused;
    }

    private void ensureIfKnown(double value, String... names) throws DeviceException {
        for (String setting : names) {
            if (sendIfKnown(setting + " " + ItechScpi.text(value))) {
                readBack(setting, value);
            }
        }
    }

    private void ensure(String setting, double value) throws DeviceException {
        scpi.send(setting + " " + ItechScpi.text(value));
        readBack(setting, value);
    }

    private void ensure(String setting, boolean on) throws DeviceException {
        scpi.send(setting + (on ? " ON" : " OFF"));
        readBack(setting, on);
    }

    private void readBack(String setting, double value) throws DeviceException {
        double found = scpi.number(setting + "?");
        if (Math.abs(found - value) > 0.011 + 0.001 * Math.abs(value)) {
            throw new DeviceException(
                    "the source's " + setting + " reads " + found + " after " + ItechScpi.text(value) + " was sent");
        }
    }

    private void readBack(String setting, boolean on) throws DeviceException {
        if (scpi.isOn(setting) != on) {
            throw new DeviceException("the source did not switch " + (on ? "on " : "off ") + setting);
        }
    }
}
