package cellrig.hil.internal.control;

import cellrig.drivers.Cycler;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Instrument;
import cellrig.drivers.time.MonotonicClock;
import cellrig.hil.internal.safety.Bus;
import cellrig.hil.loop.Controls;
import cellrig.rigs.Channel;
import java.util.Optional;

/**
 * What a channel's jobs have in common: its cycler, the chamber that it is in, its clock and its operator.
 *
 * @param index its place among the rig's {@code channels}, from 0
 */
public record ChannelBench(
        Cycler cycler,
        Optional<ChamberControl> chamber,
        Bus bus,
        MonotonicClock clock,
        Controls controls,
        int index,
        int channels) {
    /** The share of a period that all channels together may spend in naps before their deadlines. */
    private static final double NAPPING_SHARE = 0.04;

    private static final long NAP_NANOS = 100_000;

    /** A channel by itself, with no chamber. */
    public ChannelBench(Cycler cycler, MonotonicClock clock, Controls controls) {
        this(cycler, Optional.empty(), new Bus(), clock, controls, 0, 1);
    }

    /** What is taken of a cycler that has not answered. */
    public static Instrument usualInstrument(Channel channel) {
        return channel.instrument(Instrument.usual(new Cycler.Ratings(Double.NaN, Double.NaN)));
    }

    /** A cycler that does not answer is left for its next use to report. */
    public static Instrument instrument(Channel channel, Cycler cycler) {
        try {
            return channel.instrument(cycler.instrument());
        } catch (DeviceException silent) {
            return usualInstrument(channel);
        }
    }

    /**
     * The first deadline after now. On real time, channels keep to their own phases of a common grid, so that they
     * take turns on a bus and on the processor.
     */
    long firstDeadline(long periodNanos) {
        long now = clock.nanos();
        return clock.isReal()
                ? (Math.floorDiv(now, periodNanos) + 2) * periodNanos + periodNanos * index / channels
                : now;
    }

    /**
     * A core that has been idle for long can take milliseconds to wake, above all in a virtual machine. So the last
     * moments are spent in naps. Spinning does worse, since the scheduler then takes the core away.
     */
    void await(long deadlineNanos, long periodNanos) {
        clock.sleepUntil(deadlineNanos - (clock.isReal() ? (long) (NAPPING_SHARE * periodNanos / channels) : 0));
        while (clock.isReal() && clock.nanos() - deadlineNanos < 0) {
            clock.sleepUntil(Math.min(deadlineNanos, clock.nanos() + NAP_NANOS));
        }
    }
}
