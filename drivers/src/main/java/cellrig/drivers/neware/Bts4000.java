package cellrig.drivers.neware;

import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerReading;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Protection;
import cellrig.drivers.Setpoint;
import cellrig.drivers.link.Link;
import cellrig.drivers.time.MonotonicClock;
import cellrig.formats.Dimension;
import cellrig.formats.Quantity;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One channel of a BTS4000, with cellrig in the place of Neware's controller. It enforces no limit of its own. */
final class Bts4000 implements Cycler {
    private static final double TEST_SHARE = 0.1;
    private static final Duration TEST_SETTLES = Duration.ofMillis(300);
    private static final double TEST_TOLERANCE = 0.25;
    private static final double TEST_NOISE_V = 0.005;

    private final BtsSettings settings;
    private final Link link;
    private final MonotonicClock clock;
    /** The last command that the channel is known to have taken. */
    private @Nullable BtsFrame inForce;

    private @Nullable BtsFrame lastSent;
    private boolean inStep = true;
    private boolean tested;

    Bts4000(BtsSettings settings, Link link, MonotonicClock clock) {
        this.settings = settings;
        this.link = link;
        this.clock = clock;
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
        // A late reading looks like a fresh one. The reply to a command does not, and nothing older can follow it.
        if (!inStep && lastSent != null) {
            command(lastSent);
        }
        inStep = false;
        BtsFrame reading = exchange(settings.frame(BtsFrame.READ, 0, 0));
        inStep = true;
        if (reading.range() >= settings.ranges().size()) {
            throw new DeviceException("the channel is in range " + reading.range() + ", which 'ranges' does not list");
        }
        double amperes =
                reading.second() / settings.ranges().get(reading.range()).countsPerA();
        boolean turned =
                !settings.dischargeReadsNegative() && lastSent != null && lastSent.type() == BtsFrame.DISCHARGE;
        return CyclerReading.of(
                reading.first() / settings.countsPerV(),
                turned ? 0 - amperes : amperes,
                reading.status() == BtsFrame.ACTIVE,
                reading.status() == BtsFrame.ERROR ? "the channel reports an error" : null);
    }

    @Override
    public void arm(Protection protection) throws DeviceException {
        switchOff();
        double restingV = read().voltageV();
        // A cell outside its limits gets no current at all; the first tick trips on it.
        if (!tested
                && protection.voltageV().contains(restingV)
                && protection.currentA().low() < 0) {
            try {
                for (int range = 0; range < settings.ranges().size(); range++) {
                    test(
                            range,
                            Math.min(
                                    TEST_SHARE * settings.ranges().get(0).upToA(),
                                    -TEST_SHARE * protection.currentA().low()),
                            restingV);
                }
                tested = true;
            } finally {
                switchOff();
            }
        }
    }

    @Override
    public void apply(Setpoint setpoint) throws DeviceException {
        BtsFrame wanted = current(setpoint.currentA(), settings.rangeFor(setpoint.currentA()));
        if (!wanted.equals(inForce)) {
            command(wanted);
        }
    }

    @Override
    public void switchOff() throws DeviceException {
        command(settings.frame(BtsFrame.END, 0, 0));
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

    private void test(int range, double amperes, double restingV) throws DeviceException {
        command(current(-amperes, range));
        clock.sleep(TEST_SETTLES);
        CyclerReading reading = read();
        String seen = "a test discharge of " + new Quantity(amperes, Dimension.CURRENT) + " in range " + range
                + " read as " + new Quantity(reading.currentA(), Dimension.CURRENT);
        if (Math.abs(reading.currentA() + amperes) > TEST_TOLERANCE * amperes) {
            throw new DeviceException(seen
                    + (reading.currentA() > amperes / 2
                            ? "; change 'discharge_reads'"
                            : "; check 'ranges', and that the cell is connected"));
        }
        if (reading.voltageV() > restingV + TEST_NOISE_V) {
            throw new DeviceException(seen + ", but the voltage rose; check the cell's wiring");
        }
    }

    /** A rest is a discharge at zero. */
    private BtsFrame current(double amperes, int range) {
        return settings.frame(
                amperes > 0 ? BtsFrame.CHARGE : BtsFrame.DISCHARGE,
                (int) Math.round(
                        Math.abs(amperes) * settings.ranges().get(range).countsPerA()),
                range);
    }

    private void command(BtsFrame frame) throws DeviceException {
        inForce = null;
        lastSent = frame;
        exchange(frame);
        inForce = frame;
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
