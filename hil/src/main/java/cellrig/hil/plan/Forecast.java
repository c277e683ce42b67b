package cellrig.hil.plan;

import cellrig.hil.folder.RunSettings;
import cellrig.hil.loop.Preview;
import cellrig.rigs.Channel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How much test time each channel has left, from a rehearsal. Any thread may ask. */
public final class Forecast {
    private final Plan plan;
    private @Nullable CompletableFuture<Map<Channel, List<Preview>>> rehearsals;

    /** In real time the rehearsal is over before the first tick. On simulated time it begins at the first question. */
    public Forecast(Plan plan) {
        this.plan = plan;

        if (plan.rig().isRealTime()) {
            rehearsals().join();
        }
    }

    /** NaN until the rehearsal is over. */
    public double leftS(Channel channel, int stage, RunSettings.Role role, double profileTimeS) {
        List<Preview> previews = rehearsals().getNow(Map.of()).get(channel);
        if (previews == null) {
            return Double.NaN;
        }
        double[] soakS = plan.soakS(channel);
        double[] runS = previews.stream()
                .mapToDouble(preview -> preview.totals().durationS())
                .toArray();
        double ownS = role == RunSettings.Role.SOAK
                ? Math.max(0, soakS[stage] - profileTimeS) + runS[stage]
                : Math.max(0, runS[stage] - profileTimeS);
        return ownS
                + IntStream.range(stage + 1, runS.length)
                        .mapToDouble(later -> soakS[later] + runS[later])
                        .sum();
    }

    private synchronized CompletableFuture<Map<Channel, List<Preview>>> rehearsals() {
        if (rehearsals == null) {
            rehearsals = CompletableFuture.supplyAsync(() -> rehearse(plan));
        }
        return rehearsals;
    }

    /** Channels that start alike share a rehearsal. */
    private static Map<Channel, List<Preview>> rehearse(Plan plan) {
        Map<List<Object>, List<Preview>> byStart = new HashMap<>();
        Map<Channel, List<Preview>> byChannel = new HashMap<>();
        for (Channel channel : plan.rig().channels()) {
            List<Object> start = List.of(
                    channel.cell().file().name(),
                    channel.seriesCells(),
                    channel.parallelCells(),
                    channel.trueSoc(plan.options().start()));
            byChannel.put(channel, byStart.computeIfAbsent(start, any -> plan.preview(channel, true)));
        }
        return byChannel;
    }
}
