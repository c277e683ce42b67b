package cellrig.hil.loop;

import cellrig.drivers.Cycler;
import cellrig.drivers.Instrument;
import cellrig.drivers.time.MonotonicClock;
import cellrig.hil.Outputs;
import cellrig.hil.internal.safety.Shutdown;
import cellrig.rigs.Limits;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** @deprecated Use {@link Outputs#switchOff}. A run ends with its outputs off in any case. */
@Deprecated
public final class SafeStop {
    private final Cycler cycler;
    private final Limits limits;
    private final MonotonicClock clock;

    public SafeStop(Cycler cycler, Limits limits, MonotonicClock clock) {
        this.cycler = cycler;
        this.limits = limits;
        this.clock = clock;
    }

    /** Keeps trying, and calls {@code warn} while it has to. Gives whether the output is known to be off. */
    public boolean run(Consumer<String> warn, BooleanSupplier interrupted) {
        // Nothing may be asked before "off" is sent, so the limits stand for the cycler's size.
        Instrument instrument = Instrument.usual(new Cycler.Ratings(
                limits.voltageV().high(), 4 * limits.currentA().width()));
        return new Shutdown(cycler, instrument, clock).run(true, warn, interrupted);
    }
}
