package cellrig.hil.plan;

import cellrig.hil.folder.RunSettings;
import cellrig.rigs.Channel;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;

/** How much test time a plan has left, from a rehearsal of its first channel. Any thread may ask. */
public final class Forecast {
    private final double[] soakS;
    private final CompletableFuture<double[]> stagesS;

    /** In real time the rehearsal is over before the first tick. On simulated time it runs beside the start. */
    public Forecast(Plan plan) {
        Channel first = plan.rig().channels().get(0);
        soakS = plan.soakS(first);
        stagesS = CompletableFuture.supplyAsync(() -> plan.preview(first, true).stream()
                .mapToDouble(preview -> preview.totals().durationS())
                .toArray());
        if (plan.rig().isRealTime()) {
            stagesS.join();
        }
    }

    /** NaN until the rehearsal is over. */
    public double leftS(int stage, RunSettings.Role role, double profileTimeS) {
        if (!stagesS.isDone()) {
            return Double.NaN;
        }
        double[] runS = stagesS.join();
        double ownS = role == RunSettings.Role.SOAK
                ? Math.max(0, soakS[stage] - profileTimeS) + runS[stage]
                : Math.max(0, runS[stage] - profileTimeS);
        return ownS
                + IntStream.range(stage + 1, runS.length)
                        .mapToDouble(later -> soakS[later] + runS[later])
                        .sum();
    }
}
