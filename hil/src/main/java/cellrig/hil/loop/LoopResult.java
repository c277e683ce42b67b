package cellrig.hil.loop;

import java.util.Optional;
import org.HdrHistogram.Histogram;

/**
 * What the loop has to tell once it is over.
 *
 * @param outputOff whether the output was read back as off; empty if the run never took control
 * @param missedTicks ticks that have no sample, because they came too late or the cycler did not answer
 */
public record LoopResult(
        Verdict verdict, Optional<Boolean> outputOff, long ticks, long missedTicks, Histogram latenessMicros) {
    /** For rows that were measured elsewhere, and so have no deadlines. */
    public static LoopResult ofRecording(Verdict verdict, Optional<Boolean> outputOff, long rows) {
        return new LoopResult(verdict, outputOff, rows, 0, new Histogram(1));
    }
}
