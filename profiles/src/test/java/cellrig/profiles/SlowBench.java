package cellrig.profiles;

import java.util.ArrayList;
import java.util.List;

/** A 10 Ah cell of 20 mOhm, whose voltage at rest runs from 3 to 4.2 V, behind an instrument that reads it late. */
final class SlowBench implements Player.Listener {
    private static final double OHM = 0.02;

    /** How many ticks each step lasted. */
    final List<Integer> ticks = new ArrayList<>();

    final List<String> notices = new ArrayList<>();
    final Player player;
    double soc;

    private final Slowness slowness;
    private final List<double[]> truth = new ArrayList<>();
    private int now;
    private int began;

    /** In ticks. With a positive skew the voltage is behind the current, and with a negative one ahead of it. */
    record Slowness(int delay, int refresh, int skew) {
        static final Slowness NONE = new Slowness(0, 0, 0);
    }

    SlowBench(Slowness slowness, double soc, String... steps) {
        this(slowness, soc, Profile.read(Playing.steps(steps), Playing.SCALE));
    }

    SlowBench(Slowness slowness, double soc, Profile profile) {
        this.slowness = slowness;
        this.soc = soc;
        player = profile.player(this, 100L * (slowness.delay + slowness.refresh + 1));
        truth.add(new double[] {restV(), 0});
        for (double netAh = 0; ; now++) {
            double currentA = read(Math.max(0, -slowness.skew))[1];
            netAh += currentA / 36_000;
            Demand demand = player.advance(
                    new Observation(100L * now, read(Math.max(0, slowness.skew))[0], currentA, 25, netAh, this.soc));
            if (demand == null) {
                break;
            }
            apply(demand);
        }
    }

    @Override
    public void stepStarted(int stepCount, String label) {
        began = now;
    }

    @Override
    public void stepEnded(int stepCount, String reason) {
        ticks.add(now - began);
    }

    @Override
    public void stepCutShort(String why) {
        notices.add(why);
    }

    private double[] read(int behind) {
        int renewed = now - now % Math.max(1, slowness.refresh);
        return truth.get(Math.max(0, renewed - slowness.delay - behind));
    }

    private void apply(Demand demand) {
        double currentA = demand.mode() == Demand.Mode.VOLTAGE ? (demand.value() - restV()) / OHM : demand.value();
        soc += currentA / 360_000;
        truth.add(new double[] {restV() + OHM * currentA, currentA});
    }

    private double restV() {
        return 3 + 1.2 * soc;
    }
}
