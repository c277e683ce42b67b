package cellrig.hil.internal.run;

import cellrig.formats.Decimals;
import cellrig.hil.loop.Event;
import cellrig.hil.loop.Loop;
import cellrig.hil.loop.Sample;
import cellrig.hil.report.Figures;
import java.util.Map;

/**
 * What is known of the time between a run's last sample and its going on.
 *
 * @param movedAh the charge that is thought to have flowed unrecorded
 * @param doubtAh how far off that may be, either way
 */
public record Gap(long millis, double movedAh, double doubtAh) {
    /** A simulated cell comes back rested, as it would after this long. */
    private static final long SIMULATED_MS = 3_600_000;
    /** The samples that a kill can take with it. */
    private static final double UNWRITTEN_S = 1;

    /** What the cycler was found doing: when, whether its output was still on, and whether it has a watchdog. */
    public record Found(double unixTimeS, boolean outputOn, boolean hasWatchdog) {
        public static final Found NOT_LOOKED = new Found(Double.NaN, false, false);
    }

    static Gap after(Sample last, boolean stoppedCleanly, Found found, double nowUnixS, long periodMs) {
        double waitedS = nowUnixS - last.unixTimeS();
        long millis =
                Double.isNaN(waitedS) ? SIMULATED_MS : Math.max(1, Math.round(1000 * waitedS / periodMs)) * periodMs;
        if (stoppedCleanly || Double.isNaN(waitedS)) {
            return new Gap(millis, 0, 0);
        }
        double untilFoundS = Math.max(0, found.unixTimeS() - last.unixTimeS());
        double longestS = found.hasWatchdog() && !found.outputOn()
                ? Math.min(untilFoundS, UNWRITTEN_S + Loop.WATCHDOG.toSeconds())
                : untilFoundS;
        // A power cut may have stopped the cycler at once, so the truth is anywhere from nothing to the longest.
        double mostAh = last.row().currentA() * longestS / 3600;
        return new Gap(millis, found.outputOn() ? mostAh : mostAh / 2, Math.abs(mostAh) / 2);
    }

    Event toEvent(Sample last) {
        return new Event(
                last.row().timeS(),
                Event.GAP,
                "nothing was recorded for " + Figures.clock(millis / 1000.0)
                        + (doubtAh == 0
                                ? ""
                                : "; the reference takes " + Decimals.significant(movedAh, 3)
                                        + " Ah to have flowed, give or take " + Decimals.significant(doubtAh, 3)
                                        + " Ah"),
                Map.of("seconds", millis / 1000.0, "moved_ah", movedAh, Event.DOUBT_AH, doubtAh));
    }
}
