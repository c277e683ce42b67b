package cellrig.hil.internal.safety;

import static cellrig.hil.internal.safety.Fixtures.reading;

import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerReading;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Protection;
import cellrig.drivers.Setpoint;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Notes every call, and answers as its fields say. */
final class FakeCycler implements Cycler {
    static final Ratings RATINGS = new Ratings(5, 10);

    final List<String> calls = new ArrayList<>();
    String identity = "A";
    List<String> failing = List.of();
    Supplier<CyclerReading> readings = () -> reading(3.5, 0);
    boolean hasWatchdog = true;
    boolean sharesWatchdog;
    boolean boundsVoltage;

    @Override
    public String identify() throws DeviceException {
        call("identify");
        return identity;
    }

    @Override
    public Ratings ratings() throws DeviceException {
        call("ratings");
        return RATINGS;
    }

    @Override
    public CyclerReading read() throws DeviceException {
        call("read");
        return readings.get();
    }

    @Override
    public void arm(Protection protection) throws DeviceException {
        call("arm");
    }

    @Override
    public void apply(Setpoint setpoint) throws DeviceException {
        call("apply");
    }

    @Override
    public void switchOff() throws DeviceException {
        call("off");
    }

    @Override
    public void release() throws DeviceException {
        call("release");
    }

    @Override
    public boolean hasWatchdog() {
        return hasWatchdog;
    }

    @Override
    public boolean sharesWatchdog() {
        return sharesWatchdog;
    }

    @Override
    public boolean boundsVoltage() {
        return boundsVoltage;
    }

    @Override
    public Optional<Duration> longestSilence() {
        return Optional.of(Duration.ofSeconds(2));
    }

    @Override
    public double busiestTickInReads() {
        return 4;
    }

    private void call(String name) throws DeviceException {
        if (calls.size() > 10_000) {
            throw new AssertionError("the cycler is called without end");
        }
        calls.add(name);
        if (failing.contains(name)) {
            throw new DeviceException("no answer to " + name);
        }
    }
}
