package cellrig.hil.folder;

import cellrig.hil.loop.Sample;

/** Sees each sample with its estimates, on the estimation thread. */
public interface EstimateWatcher {
    /** {@code estimates} are those of {@link Recorder#tracks}, and the array is used again. */
    void see(Sample sample, double[] estimates);
}
