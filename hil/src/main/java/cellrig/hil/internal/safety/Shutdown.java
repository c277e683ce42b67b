package cellrig.hil.internal.safety;

import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerReading;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Instrument;
import cellrig.drivers.time.MonotonicClock;
import cellrig.formats.Dimension;
import cellrig.formats.Quantity;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Switches a cycler off, and does not believe it until it has read so. */
public final class Shutdown {
    /** How long a silence switches a cycler off, where it has a watchdog and the ticks are short. */
    public static final Duration WATCHDOG = Duration.ofSeconds(3);

    private static final Duration RETRY = Duration.ofMillis(50);
    private static final Duration WARN_BEYOND_LAG = Duration.ofMillis(500);
    private static final Duration WARN_EVERY = Duration.ofSeconds(10);

    /** After this, the tries themselves may be what keeps a watchdog from acting. */
    private static final Duration BEFORE_SILENCE = Duration.ofSeconds(5);

    private static final Duration AFTER_SILENCE = Duration.ofSeconds(15);

    /** Without a watchdog, this program is the cell's only hope. */
    private static final Duration WITHOUT_WATCHDOG = Duration.ofDays(7);

    private final Cycler cycler;
    private final Instrument instrument;
    private final MonotonicClock clock;
    private final Bus bus;
    private final Duration watchdog;
    private String obstacle = "";

    public Shutdown(Cycler cycler, Instrument instrument, MonotonicClock clock, Bus bus, Duration watchdog) {
        this.cycler = cycler;
        this.instrument = instrument;
        this.clock = clock;
        this.bus = bus;
        this.watchdog = watchdog;
    }

    /** For a cycler that shares its bus with no running channel. */
    public Shutdown(Cycler cycler, Instrument instrument, MonotonicClock clock) {
        this(cycler, instrument, clock, new Bus(), WATCHDOG);
    }

    /** The watchdog to set: three ticks, in whole seconds, and no less than the usual. */
    public static Duration watchdogFor(long periodMs) {
        return Duration.ofSeconds(Math.max(WATCHDOG.toSeconds(), (3 * periodMs + 999) / 1000));
    }

    /**
     * Keeps trying, and calls {@code warn} while it has to. Gives whether the output is known to be off.
     *
     * @param underLoad whether current may be flowing; if not, other channels are never stopped for this one
     */
    public boolean run(boolean underLoad, Consumer<String> warn, BooleanSupplier interrupted) {
        Duration lag = Duration.ofMillis(Math.round(1000 * instrument.lagS()));
        if (tryFor(lag.plus(WARN_BEYOND_LAG))) {
            return true;
        }
        if (!cycler.hasWatchdog()) {
            return insist(WITHOUT_WATCHDOG, warn, interrupted);
        }
        if (insist(BEFORE_SILENCE.minus(lag).minus(WARN_BEYOND_LAG), warn, () -> false)) {
            return true;
        }
        if (!cycler.sharesWatchdog()) {
            clock.sleep(watchdog.plusSeconds(1));
        } else if (underLoad) {
            warn.accept("The whole bus stops, so that its watchdog switches this output off.");
            // Its source says only "a few seconds".
            bus.silence(clock, WATCHDOG.multipliedBy(2));
            bus.awaitEnd(clock);
        }
        return tryOnce() || insist(AFTER_SILENCE, warn, () -> false);
    }

    /** Keeps trying for so long, and says nothing. */
    public boolean tryFor(Duration longest) {
        long endNanos = clock.nanos() + longest.toNanos();
        while (!tryOnce()) {
            if (clock.nanos() - endNanos >= 0) {
                return false;
            }
            clock.sleep(RETRY);
        }
        return true;
    }

    public boolean tryOnce() {
        bus.awaitTurn(clock);
        try {
            cycler.switchOff();
        } catch (DeviceException | RuntimeException e) {
            // Perhaps only the reply was lost, so the reading decides.
        }
        try {
            CyclerReading reading = cycler.read();
            obstacle = "it reads " + (reading.outputOn() ? "on" : "off") + ", with "
                    + new Quantity(reading.currentA(), Dimension.CURRENT);
            return !reading.outputOn()
                    && Math.abs(reading.currentA()) <= instrument.current().tolerance();
        } catch (DeviceException | RuntimeException e) {
            obstacle = String.valueOf(e.getMessage());
            return false;
        }
    }

    /** Why the latest try did not confirm it. */
    public String obstacle() {
        return obstacle;
    }

    private boolean insist(Duration longest, Consumer<String> warn, BooleanSupplier interrupted) {
        long endNanos = clock.nanos() + longest.toNanos();
        do {
            warn.accept("THE OUTPUT MAY STILL BE ON. Switch the cycler off by hand. Still trying: " + obstacle);
            if (tryFor(Duration.ofNanos(Math.min(WARN_EVERY.toNanos(), endNanos - clock.nanos())))) {
                return true;
            }
        } while (clock.nanos() - endNanos < 0 && !interrupted.getAsBoolean());
        return false;
    }
}
