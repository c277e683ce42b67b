package cellrig.hil.internal.safety;

import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerReading;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Instrument;
import cellrig.drivers.Protection;
import cellrig.drivers.Setpoint;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A cycler that is known to stay the same one. A port is opened again after a failure, and may then lead to another
 * device, so after any failure nothing but "off" is sent until the device has said who it is.
 */
public final class IdentifiedCycler implements Cycler {
    private final Cycler cycler;
    private @Nullable String identity;
    private boolean inDoubt;

    public IdentifiedCycler(Cycler cycler) {
        this.cycler = cycler;
    }

    /** From now on it must be this one. */
    public void expect(String recorded) {
        identity = recorded;
        inDoubt = true;
    }

    @Override
    public String identify() throws DeviceException {
        inDoubt = true;
        String found = cycler.identify();
        if (identity != null && !identity.equals(found)) {
            throw new OtherDeviceException("another device answers on this port: " + found + ", and not " + identity);
        }
        identity = found;
        inDoubt = false;
        return found;
    }

    @Override
    public CyclerReading read() throws DeviceException {
        begin();
        return end(cycler.read());
    }

    @Override
    public Ratings ratings() throws DeviceException {
        begin();
        return end(cycler.ratings());
    }

    @Override
    public Instrument instrument() throws DeviceException {
        begin();
        return end(cycler.instrument());
    }

    @Override
    public void arm(Protection protection) throws DeviceException {
        begin();
        cycler.arm(protection);
        inDoubt = false;
    }

    @Override
    public void apply(Setpoint setpoint) throws DeviceException {
        begin();
        cycler.apply(setpoint);
        inDoubt = false;
    }

    @Override
    public void release() throws DeviceException {
        begin();
        cycler.release();
        inDoubt = false;
    }

    /** "Off" harms no device, and must not wait for a question. */
    @Override
    public void switchOff() throws DeviceException {
        boolean before = inDoubt;
        inDoubt = true;
        cycler.switchOff();
        inDoubt = before;
    }

    @Override
    public boolean hasWatchdog() {
        return cycler.hasWatchdog();
    }

    @Override
    public boolean sharesWatchdog() {
        return cycler.sharesWatchdog();
    }

    @Override
    public Optional<Duration> longestSilence() {
        return cycler.longestSilence();
    }

    @Override
    public boolean boundsVoltage() {
        return cycler.boundsVoltage();
    }

    @Override
    public double busiestTickInReads() {
        return cycler.busiestTickInReads();
    }

    /** The doubt stands unless the call that follows comes to its end. */
    private void begin() throws DeviceException {
        if (inDoubt) {
            identify();
        }
        inDoubt = true;
    }

    private <T> T end(T answer) {
        inDoubt = false;
        return answer;
    }

    /** The port works, but leads to another device. */
    public static final class OtherDeviceException extends DeviceException {
        private static final long serialVersionUID = 1L;

        OtherDeviceException(String message) {
            super(message);
        }
    }
}
