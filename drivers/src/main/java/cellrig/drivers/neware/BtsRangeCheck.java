package cellrig.drivers.neware;

import cellrig.drivers.CyclerReading;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Instrument;
import cellrig.drivers.Protection;
import cellrig.drivers.internal.log.Log;
import cellrig.drivers.time.MonotonicClock;
import cellrig.formats.Dimension;
import cellrig.formats.Quantity;
import java.time.Duration;
import java.util.List;

/**
 * Tries the rig file's ranges and sign with a short discharge in each range that the limits can need. It never
 * charges, since it knows nothing of the cell's temperature.
 */
final class BtsRangeCheck {
    private static final Log LOG = Log.of(BtsRangeCheck.class);
    private static final double SHARE_OF_RANGE = 0.1;
    /** A smaller share says nothing of a range. */
    private static final double LEAST_SHARE_OF_RANGE = 0.01;
    /** Of the current limit, and of the voltage left above the lower limit. */
    private static final double SHARE_OF_LIMIT = 0.5;

    private static final double TOLERANCE = 0.25;
    private static final Duration POLL = Duration.ofMillis(100);

    /** A current may be read a tick late, and a tick may last 5 s. */
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(6);

    private final Bts4000 channel;
    private final List<BtsSettings.CurrentRange> ranges;
    private final Protection limits;
    private final Instrument instrument;
    private final MonotonicClock clock;
    /** The most that two readings of one voltage differ by. */
    private final double noiseV;

    BtsRangeCheck(Bts4000 channel, List<BtsSettings.CurrentRange> ranges, Protection limits, MonotonicClock clock) {
        this.channel = channel;
        this.ranges = ranges;
        this.limits = limits;
        this.clock = clock;
        instrument = Instrument.usual(channel.ratings());
        noiseV = 2 * instrument.voltage().scatter();
    }

    /** Leaves the channel off, as far as it can be reached. */
    void run() throws DeviceException {
        double beforeV = stop().voltageV();
        double highestV;
        try {
            highestV = tryRanges(beforeV);
        } finally {
            channel.switchOff();
        }
        // A cell that is recovering from an earlier load rises by itself, and then goes on rising.
        if (highestV > Math.max(beforeV, stop().voltageV()) + noiseV) {
            throw new DeviceException("the voltage rose under a test discharge; check the cell's wiring");
        }
    }

    /** Gives the highest voltage under load. */
    private double tryRanges(double restingV) throws DeviceException {
        double spareV = restingV - limits.voltageV().low();
        // A cell outside its limits gets no current at all; the first tick trips on it.
        boolean fit = limits.voltageV().contains(restingV)
                && spareV > 2 * instrument.voltage().tolerance();
        double mostA = fit ? -SHARE_OF_LIMIT * limits.currentA().low() : 0;
        double bearableA = Double.POSITIVE_INFINITY;
        double highestV = restingV;
        for (int range = 0; range < ranges.size() && isNeeded(range); range++) {
            double topA = ranges.get(range).upToA();
            double clearA = Math.min(topA, instrument.current().tolerance() / TOLERANCE);
            double amperes = Math.min(Math.max(SHARE_OF_RANGE * topA, clearA), Math.min(mostA, bearableA));
            if (amperes < LEAST_SHARE_OF_RANGE * topA) {
                LOG.warn("Range {} is not tested: the limits leave no discharge that it can resolve", range);
                continue;
            }
            double loadedV = discharge(range, amperes).voltageV();
            highestV = Math.max(highestV, loadedV);
            double mostOhm = (Math.max(0, restingV - loadedV) + noiseV) / amperes;
            bearableA = loadedV < limits.voltageV().low() ? 0 : SHARE_OF_LIMIT * spareV / mostOhm;
        }
        return highestV;
    }

    private boolean isNeeded(int range) {
        return range == 0
                || limits.currentA().magnitude() > ranges.get(range - 1).upToA();
    }

    private CyclerReading discharge(int range, double amperes) throws DeviceException {
        channel.drive(-amperes, range);
        double slackA = TOLERANCE * amperes;
        for (long startNanos = clock.nanos(); ; ) {
            clock.sleep(POLL);
            double waitedS = (clock.nanos() - startNanos) / 1e9;
            CyclerReading reading = channel.read();
            if (reading.voltageV() < limits.voltageV().low()) {
                channel.switchOff();
                LOG.warn("The test of range {} was cut short at the lower voltage limit", range);
                return reading;
            }
            // Until then, a reading may be that of the range before.
            if (waitedS <= instrument.lagS()) {
                continue;
            }
            if (Math.abs(reading.currentA() + amperes) <= slackA) {
                return reading;
            }
            if (Math.abs(reading.currentA()) >= amperes - slackA || waitedS > (double) LONGEST_WAIT.toSeconds()) {
                throw new DeviceException("a test discharge of " + new Quantity(amperes, Dimension.CURRENT)
                        + " in range " + range + " read as " + new Quantity(reading.currentA(), Dimension.CURRENT)
                        + (reading.currentA() > amperes / 2
                                ? "; change 'discharge_reads'"
                                : "; check 'ranges', and that the cell is connected"));
            }
        }
    }

    /** Switches off, and waits for the readings to show it. */
    private CyclerReading stop() throws DeviceException {
        channel.switchOff();
        long deadlineNanos = clock.nanos() + LONGEST_WAIT.toNanos();
        CyclerReading reading = channel.read();
        while (Math.abs(reading.currentA()) > instrument.current().tolerance() && clock.nanos() - deadlineNanos < 0) {
            clock.sleep(POLL);
            reading = channel.read();
        }
        return reading;
    }
}
