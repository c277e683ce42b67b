package cellrig.drivers.neware;

import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerReading;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Instrument;
import cellrig.drivers.Protection;
import cellrig.drivers.Setpoint;
import cellrig.drivers.internal.sign.CurrentSign;
import cellrig.drivers.link.Link;
import cellrig.drivers.time.MonotonicClock;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One channel of a BTS4000, with cellrig in the place of Neware's controller. It enforces no limit of its own. */
final class Bts4000 implements Cycler {
    /** Its source says only that the watchdog takes "a few seconds". */
    private static final Duration SILENCE = Duration.ofSeconds(6);

    /** The longest that a channel may take to start its current, whatever the rig file says of its delay. */
    private static final Duration LEAVES_A_REST = Duration.ofSeconds(3);

    private final BtsSettings settings;
    private final Link link;
    private final MonotonicClock clock;
    private final CurrentSign sign;
    /** The last command that the channel is known to have taken. */
    private @Nullable BtsFrame inForce;

    private @Nullable BtsFrame lastSent;
    private boolean inStep = true;
    private boolean tested;
    /** Whether an earlier host may have left it running, for all that is known. */
    private boolean unaccounted = true;
    /** A channel at 0 A may give the status of one that is off. Until this time, that status means a rest. */
    private long restsUntilNanos = Long.MIN_VALUE;

    /** From this time on, an active status shows the load that followed the rest, and not one before it. */
    private long loadShowsNanos = Long.MAX_VALUE;

    Bts4000(BtsSettings settings, Link link, MonotonicClock clock) {
        this.settings = settings;
        this.link = link;
        this.clock = clock;
        sign = new CurrentSign(Instrument.usual(ratings()), clock);
    }

    @Override
    public String identify() {
        return "Neware BTS4000, unit " + settings.unit() + ", channel " + settings.channel()
                + " (the bus has no way to ask)";
    }

    @Override
    public Ratings ratings() {
        return new Ratings(
                settings.ratedV(),
                settings.ranges().get(settings.ranges().size() - 1).upToA());
    }

    @Override
    public CyclerReading read() throws DeviceException {
        BtsFrame reading = freshReading();
        if (reading.range() >= settings.ranges().size()) {
            throw new DeviceException("the channel is in range " + reading.range() + ", which 'ranges' does not list");
        }
        double amperes =
                reading.second() / settings.ranges().get(reading.range()).countsPerA();
        double voltageV = reading.first() / settings.countsPerV();
        boolean active = reading.status() == BtsFrame.ACTIVE;
        unaccounted = false;
        if (active && clock.nanos() >= loadShowsNanos) {
            restsUntilNanos = Long.MIN_VALUE;
        }
        if (!settings.dischargeReadsNegative()) {
            boolean discharges = lastSent != null && lastSent.type() == BtsFrame.DISCHARGE;
            amperes = sign.of(discharges ? 0 - amperes : amperes, voltageV, active);
        }
        return CyclerReading.of(
                voltageV,
                amperes,
                active || (BtsFrame.RESTING.contains(reading.status()) && clock.nanos() < restsUntilNanos),
                reading.status() == BtsFrame.ERROR ? "the channel reports an error" : null);
    }

    @Override
    public void arm(Protection protection) throws DeviceException {
        switchOff();
        // Only before the first run: a later arming may come in the middle of a measured rest.
        if (!tested) {
            new BtsRangeCheck(this, settings.ranges(), protection, clock).run();
            sign.settled();
            tested = true;
        }
    }

    @Override
    public void apply(Setpoint setpoint) throws DeviceException {
        drive(setpoint.currentA(), settings.rangeFor(setpoint.currentA()));
    }

    /** If the first "off" of all goes unanswered, the bus is left silent once, before other channels keep its watchdog fed. */
    @Override
    public void switchOff() throws DeviceException {
        boolean first = unaccounted;
        unaccounted = false;
        sign.toldOff();
        try {
            command(settings.frame(BtsFrame.END, 0, 0));
        } catch (DeviceException e) {
            if (first) {
                clock.sleep(SILENCE);
            }
            throw e;
        }
    }

    @Override
    public void release() {}

    /** A tester switches all its channels off after a few seconds of silence on the bus. */
    @Override
    public boolean hasWatchdog() {
        return true;
    }

    @Override
    public boolean sharesWatchdog() {
        return true;
    }

    @Override
    public Optional<Duration> longestSilence() {
        return Optional.of(Duration.ofSeconds(1));
    }

    /** Its constant-voltage mode has no known current limit, so it is not used. */
    @Override
    public boolean boundsVoltage() {
        return false;
    }

    @Override
    public double busiestTickInReads() {
        return 2;
    }

    /** A rest is a discharge at zero. */
    void drive(double amperes, int range) throws DeviceException {
        BtsFrame wanted = settings.frame(
                amperes > 0 ? BtsFrame.CHARGE : BtsFrame.DISCHARGE,
                (int) Math.round(
                        Math.abs(amperes) * settings.ranges().get(range).countsPerA()),
                range);
        if (!wanted.equals(inForce)) {
            sign.told(new Setpoint(amperes, Double.NaN));
            command(wanted);
        }
    }

    private void command(BtsFrame frame) throws DeviceException {
        boolean ends = frame.type() == BtsFrame.END;
        boolean starts = lastSent == null || lastSent.type() == BtsFrame.END;
        inForce = null;
        lastSent = frame;
        if (!ends && (starts || !frame.isLoad())) {
            restsUntilNanos = Long.MAX_VALUE;
            loadShowsNanos = Long.MAX_VALUE;
        }
        exchange(frame);
        inForce = frame;
        if (ends) {
            restsUntilNanos = Long.MIN_VALUE;
        } else if (frame.isLoad()) {
            restsUntilNanos = Math.min(restsUntilNanos, clock.nanos() + LEAVES_A_REST.toNanos());
            loadShowsNanos = Math.min(
                    loadShowsNanos,
                    clock.nanos() + Math.round(1e9 * Instrument.usual(ratings()).lagS()));
        }
    }

    /** A late reading looks like a fresh one. The reply to a command does not, and nothing older can follow it. */
    private BtsFrame freshReading() throws DeviceException {
        BtsFrame request = settings.frame(BtsFrame.READ, 0, 0);
        BtsFrame repeated = inStep ? null : lastSent;
        inStep = false;
        if (repeated != null && repeated.isLoad()) {
            // Repeating a load would start a channel again that has stopped meanwhile.
            BtsFrame first = exchange(request);
            if (first.status() != BtsFrame.ACTIVE) {
                return first;
            }
        }
        if (repeated != null) {
            command(repeated);
        }
        BtsFrame reading = exchange(request);
        inStep = true;
        return reading;
    }

    private BtsFrame exchange(BtsFrame request) throws DeviceException {
        return link.exchange(settings.pace(), conversation -> {
            conversation.send(request.encode());
            while (true) {
                byte[] bytes = conversation.receive((any, length) -> BtsFrame.LENGTH);
                BtsFrame reply = BtsFrame.decode(bytes)
                        .filter(frame -> !frame.equals(request))
                        .orElseThrow(() -> conversation.garbled("is damaged", bytes));
                if (reply.answers(request)) {
                    return reply;
                }
            }
        });
    }
}
