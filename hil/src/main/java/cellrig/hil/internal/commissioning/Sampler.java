package cellrig.hil.internal.commissioning;

import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerReading;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Setpoint;
import cellrig.drivers.time.MonotonicClock;
import cellrig.hil.loop.Patience;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Drives one cycler and reads it as often as it can. Every reading passes the guard, and is kept. */
final class Sampler {
    static final double LEAST_SPACING_S = 0.02;

    /** As a share of the test current. */
    private static final double NEAR = 0.25;

    private static final Duration LONGEST = Duration.ofMinutes(15);
    /** The longest delay and the longest refresh that a rig file accepts, together. */
    private static final double LONGEST_LAG_S = 20;

    private final Cycler cycler;
    private final MonotonicClock clock;
    private final TestCurrents currents;
    private final Guard guard;
    private final long originNanos;
    private final List<Observation> log = new ArrayList<>();
    private double setA;
    private double lastS = Double.NEGATIVE_INFINITY;

    private record Timed(double timeS, CyclerReading reading) {}

    Sampler(Cycler cycler, MonotonicClock clock, TestCurrents currents, Guard guard) {
        this.cycler = cycler;
        this.clock = clock;
        this.currents = currents;
        this.guard = guard;
        originNanos = clock.nanos();
    }

    double nowS() {
        return (clock.nanos() - originNanos) / 1e9;
    }

    List<Observation> log() {
        return log;
    }

    /** Asks for a current, bounded by the cut-off. Gives when it asked. */
    double apply(double currentA) throws Halt, DeviceException {
        return apply(currents.setpoint(currentA));
    }

    double apply(Setpoint setpoint) throws Halt, DeviceException {
        guard.check(setpoint);
        setA = setpoint.currentA();
        return Patience.ask(clock, () -> {
            double timeS = nowS();
            cycler.apply(setpoint);
            return timeS;
        });
    }

    Observation read() throws Halt, DeviceException {
        waitUntil(lastS + LEAST_SPACING_S);
        Timed timed = Patience.ask(clock, () -> new Timed(nowS(), cycler.read()));
        lastS = timed.timeS();
        CyclerReading reading = timed.reading();
        Observation seen = new Observation(
                lastS, nowS() - lastS, setA, reading.voltageV(), reading.currentA(), reading.temperatureC());
        log.add(seen);
        guard.check(reading, lastS);
        if (lastS > LONGEST.toSeconds()) {
            throw Halt.failed("the cycler is too slow to be measured in " + LONGEST.toMinutes() + " minutes");
        }
        return seen;
    }

    /** Gives at least one reading. */
    List<Observation> readFor(double seconds) throws Halt, DeviceException {
        double untilS = nowS() + seconds;
        List<Observation> seen = new ArrayList<>();
        do {
            seen.add(read());
        } while (nowS() < untilS);
        return seen;
    }

    /** Reads until the current is near its setpoint. {@code zeroA} is what no current reads as. */
    List<Observation> awaitCurrent(double zeroA) throws Halt, DeviceException {
        double untilS = nowS() + LONGEST_LAG_S;
        List<Observation> seen = new ArrayList<>();
        while (true) {
            Observation last = read();
            seen.add(last);
            if (Math.abs(last.currentA() - zeroA - setA) < NEAR * currents.sizeA()) {
                return seen;
            }
            if (last.timeS() > untilS) {
                throw Halt.failed((setA < 0 ? "a discharge of " : "a charge of ") + Units.amperes(Math.abs(setA))
                        + " reads as " + Units.amperes(last.currentA())
                        + (last.currentA() * setA < -setA * setA / 2
                                ? ": the sign of the current is wrong, since a discharge must read negative. Check the cycler's settings or map"
                                : ". Check the fuse, the leads and the cycler's scale, or choose a larger --current"));
            }
        }
    }

    /** Says nothing to the cycler meanwhile. */
    void waitUntil(double timeS) throws Halt {
        guard.checkStop();
        for (double leftS; (leftS = timeS - nowS()) > 0; guard.checkStop()) {
            clock.sleepUntil(clock.nanos() + (long) Math.ceil(1e9 * Math.min(leftS, LEAST_SPACING_S)));
        }
    }
}
