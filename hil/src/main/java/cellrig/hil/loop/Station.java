package cellrig.hil.loop;

import cellrig.drivers.Cycler;
import cellrig.drivers.time.MonotonicClock;
import cellrig.hil.ConnectedRig;
import java.util.Optional;

/** @deprecated Use {@link ConnectedRig}, which gives each channel its devices. */
@Deprecated
public record Station(
        Cycler cycler,
        Optional<SharedChamber> chamber,
        MonotonicClock clock,
        Controls controls,
        int index,
        int channels) {
    /** A channel by itself. */
    public Station(Cycler cycler, Optional<SharedChamber> chamber, MonotonicClock clock, Controls controls) {
        this(cycler, chamber, clock, controls, 0, 1);
    }
}
