package cellrig.hil;

import cellrig.hil.folder.Recorder;
import cellrig.hil.folder.RunFolder;
import cellrig.hil.folder.RunSettings;
import cellrig.hil.folder.Summary;
import cellrig.hil.loop.Event;
import cellrig.hil.loop.Sample;
import cellrig.hil.loop.Verdict;
import java.util.Optional;

/**
 * Hears what happens on one channel.
 *
 * <p>Every method but {@link #estimates} is called on the channel's own thread, between its ticks, so none may block.
 * A listener that throws ends the run as a fault, with the output off.
 */
public interface RunListener {
    RunListener NONE = new RunListener() {};

    /** A recording begins: a soak, a preparation or a run, in the channel's stage of this index. */
    default void began(int stage, RunSettings settings, Recorder recorder) {}

    default void sample(Sample sample) {}

    /**
     * The estimators have answered a sample. This is called on their thread, and may lag the ticks.
     *
     * @param estimates in the order of {@link Recorder#tracks}; the array is used again
     */
    default void estimates(Sample sample, double[] estimates) {}

    default void event(Event event) {}

    /** A recording is over, and its folder is complete. */
    default void recorded(RunFolder folder, Summary summary) {}

    /** The channel has nothing more to do. */
    default void ended(Verdict verdict) {}

    /** Why the run must not go on, if so: for one, when its samples can no longer be kept. Asked before every tick. */
    default Optional<String> failure() {
        return Optional.empty();
    }

    /** Tells this listener first, then the other. */
    default RunListener andThen(RunListener next) {
        return new ListenerPair(this, next);
    }
}
