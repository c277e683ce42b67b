package cellrig.hil.plan;

import cellrig.hil.RunListener;
import cellrig.hil.folder.Recorder;
import cellrig.hil.folder.RunFolder;
import cellrig.hil.folder.RunSettings;
import cellrig.hil.folder.Summary;
import cellrig.hil.loop.Event;
import cellrig.hil.loop.Sample;
import cellrig.hil.loop.Verdict;
import cellrig.rigs.Channel;

/** @deprecated Give each channel a {@link RunListener}. */
@Deprecated
public interface Spectator {
    /** A recording begins: a soak, a preparation or a run, in the channel's stage of this index. */
    default void began(Channel channel, int stage, RunSettings settings, Recorder recorder) {}

    default void sample(Channel channel, Sample sample) {}

    default void event(Channel channel, Event event) {}

    /** A recording is over, and its folder is complete. */
    default void recorded(Channel channel, RunFolder folder, Summary summary) {}

    /** The channel has nothing more to do. */
    default void ended(Channel channel, Verdict verdict) {}
}
