package cellrig.hil.internal.commissioning;

import cellrig.drivers.CyclerReading;
import cellrig.drivers.Instrument;
import cellrig.drivers.Setpoint;
import cellrig.hil.internal.safety.Finding;
import cellrig.hil.internal.safety.LimitCheck;
import cellrig.hil.loop.Outcome;
import cellrig.rigs.Channel;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Halts a channel's measurements at a limit, near a cut-off, at a current that was not asked for, or on request. */
final class Guard {
    /** A cycler whose scale is wrong drives a multiple of what it is asked for. */
    private static final double MOST_TIMES_ASKED = 1.5;

    private final LimitCheck limits;
    private final TestCurrents currents;
    private final double toleranceA;
    private final double ambientC;
    private final boolean hasThermometer;
    private final BooleanSupplier stop;
    private double coldestC = Double.NaN;
    private double restingA = Double.NaN;
    private boolean armed;
    private boolean driving;
    private boolean seenOn;
    private boolean expectsOff;

    /** {@code ambientC} stands for the temperature of a cell without a sensor. It is NaN without a chamber. */
    Guard(Channel channel, Instrument assumed, TestCurrents currents, double ambientC, BooleanSupplier stop) {
        this.currents = currents;
        this.ambientC = ambientC;
        this.stop = stop;
        hasThermometer = channel.measuresCellTemperature();
        limits = new LimitCheck(channel.limits(), assumed, hasThermometer);
        toleranceA = assumed.current().tolerance();
    }

    /** From now on an alarm counts. One may stand from before, until arming clears it. */
    void armed() {
        armed = true;
    }

    /** From now on the watchdog may switch the output off, and raise an alarm to say so. */
    void expectOff() {
        expectsOff = true;
    }

    void checkStop() throws Halt {
        if (stop.getAsBoolean()) {
            throw new Halt(Outcome.INTERRUPTED, "stopped before the measurements were complete");
        }
    }

    void check(Setpoint setpoint) throws Halt {
        checkStop();
        trip(limits.check(setpoint, coldestC));
        driving = true;
    }

    void check(CyclerReading read, double timeS) throws Halt {
        CyclerReading reading = judged(read);
        trip(limits.check(reading, Math.round(1000 * timeS)));
        coldestC = reading.coldestC();
        if (!driving) {
            restingA = reading.currentA();
            return;
        }
        if (seenOn && !reading.outputOn() && !expectsOff) {
            throw new Halt(Outcome.TRIPPED, "the cycler's output went off by itself");
        }
        // Until current flows, some drivers can only guess whether the output is on.
        seenOn |= reading.outputOn() && Math.abs(reading.currentA() - restingA) > currents.sizeA() / 2;
        if (Math.abs(reading.currentA() - restingA) > MOST_TIMES_ASKED * currents.sizeA() + toleranceA) {
            throw Halt.failed("the current reads " + Units.amperes(reading.currentA()) + ", where no more than "
                    + Units.amperes(currents.sizeA()) + " was asked for. Check the cycler's scale");
        }
        if (!currents.underLoadV().contains(reading.voltageV())) {
            throw Halt.failed("the test current took the cell to " + Units.volts(reading.voltageV())
                    + ", too near a cut-off. Use a half-charged cell, or a smaller --current");
        }
    }

    /** Of the latest reading, or NaN. */
    double coldestC() {
        return coldestC;
    }

    private CyclerReading judged(CyclerReading read) {
        boolean own = hasThermometer || !Double.isNaN(read.temperatureC());
        return new CyclerReading(
                read.voltageV(),
                read.currentA(),
                own ? read.temperatureC() : ambientC,
                read.minCellV(),
                read.maxCellV(),
                read.bmsSoc(),
                read.outputOn(),
                !armed || (expectsOff && !read.outputOn()) ? null : read.alarm(),
                own ? read.coldestC() : ambientC);
    }

    private static void trip(@Nullable Finding finding) throws Halt {
        if (finding != null) {
            throw new Halt(Outcome.TRIPPED, finding.reason());
        }
    }
}
