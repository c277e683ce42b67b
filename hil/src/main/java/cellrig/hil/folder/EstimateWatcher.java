package cellrig.hil.folder;

import cellrig.hil.RunListener;
import cellrig.hil.loop.Sample;

/** @deprecated Implement {@link RunListener#estimates}. */
@Deprecated
public interface EstimateWatcher {
    /** {@code estimates} are those of {@link Recorder#tracks}, and the array is used again. */
    void see(Sample sample, double[] estimates);
}
