package cellrig.hil.loop;

import cellrig.rigs.Connection;
import cellrig.rigs.Start;
import java.util.OptionalDouble;

/** What a job would do, found by running it on the simulated bench. It touches no device. */
public record Preview(Verdict verdict, Totals totals) {
    private static final long ROUGH_PERIOD_MS = 1000;

    public static Preview of(Job job) {
        return run(job, job.periodMs());
    }

    /** Ten times quicker, and good enough to say how long is left. */
    public static Preview rough(Job job) {
        return run(job, Math.max(job.periodMs(), ROUGH_PERIOD_MS));
    }

    private static Preview run(Job job, long periodMs) {
        Start start = new Start(
                OptionalDouble.of(job.trueSoc().orElse(1)), job.start().temperatureC(), 1, Double.POSITIVE_INFINITY);
        Totals totals = new Totals();
        Audience audience = new Audience() {
            @Override
            public void sample(Sample sample) {
                totals.add(sample);
            }

            @Override
            public void event(Event event) {}
        };
        try (Connection bench = job.rig().simulate(start)) {
            return new Preview(
                    new Loop(
                                    new Job(job.rig(), job.profile(), start, periodMs, job.durationMs()),
                                    bench,
                                    audience,
                                    () -> false)
                            .run()
                            .verdict(),
                    totals);
        }
    }
}
