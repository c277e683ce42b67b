package cellrig.hil.loop;

import cellrig.hil.ConnectedRig;
import cellrig.hil.internal.control.ChannelBench;
import cellrig.hil.internal.control.TickLoop;
import cellrig.hil.internal.safety.Bus;
import cellrig.hil.internal.safety.Shutdown;
import java.time.Duration;

/** @deprecated Use {@link ConnectedRig}, which first checks that a rig is fit to run. */
@Deprecated
public final class Loop {
    /** How long a silence switches a cycler off, where it has a watchdog. */
    public static final Duration WATCHDOG = Shutdown.WATCHDOG;

    private final TickLoop loop;

    /** Goes on from the position, which may be the job's start. */
    public Loop(Position position, Station station, Audience audience) {
        loop = new TickLoop(
                position.state(),
                new ChannelBench(
                        station.cycler(),
                        station.chamber().map(SharedChamber::control),
                        new Bus(),
                        station.clock(),
                        station.controls(),
                        station.index(),
                        station.channels()),
                audience);
    }

    public LoopResult run() {
        return loop.run();
    }
}
