package cellrig.hil.loop;

import cellrig.hil.ConnectedRig;
import cellrig.hil.internal.control.ChannelBench;
import cellrig.hil.internal.control.RunState;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** @deprecated Use {@link ConnectedRig}, which keeps where each run stands. */
@Deprecated
public final class Position {
    private final RunState state;

    public Position(Job job, OptionalDouble trueSoc) {
        state = new RunState(job, trueSoc, ChannelBench.usualInstrument(job.channel()));
    }

    /** Goes through one recorded sample. {@code next} is the one after it, if there is one. */
    public void restore(Sample sample, @Nullable Sample next) {
        state.restore(sample, next);
    }

    /** Leaves a gap after the last sample, in which so much charge is thought to have flowed. */
    public void leaveGap(long gapMs, double movedAh) {
        state.leaveGap(gapMs, movedAh);
    }

    public Optional<Sample> last() {
        return state.last();
    }

    public double referenceSoc() {
        return state.referenceSoc();
    }

    public Job job() {
        return state.job();
    }

    RunState state() {
        return state;
    }
}
