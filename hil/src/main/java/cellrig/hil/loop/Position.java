package cellrig.hil.loop;

import static java.util.Objects.requireNonNull;

import cellrig.drivers.CyclerReading;
import cellrig.estimators.Measurement;
import cellrig.estimators.State;
import cellrig.formats.Range;
import cellrig.formats.RecordedRow;
import cellrig.profiles.Demand;
import cellrig.profiles.Observation;
import cellrig.profiles.Player;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Where a run stands: its step, its counters and its reference. It follows from the samples alone, so a run that was
 * killed gets it back by going through its recording.
 */
public final class Position {
    private final Job job;
    private final CellTracker tracker;
    private final Optional<Player> player;
    private Consumer<Event> events = event -> {};
    private @Nullable Sample last;
    /** Test time in which the profile stood still. */
    private long stoodMs;

    private long timeMs;
    private long samples;
    private double netAh;
    private double netWh;
    private double beforeGapV = Double.NaN;
    private @Nullable String otherCell;

    public Position(Job job, OptionalDouble trueSoc) {
        this.job = job;
        tracker = new CellTracker(job.channel().cell(), job.channel().seriesCells(), trueSoc);
        player = job.profile()
                .map(profile -> profile.player(new Player.Listener() {
                    @Override
                    public void stepStarted(int stepCount, String label) {
                        events.accept(new Event(timeMs / 1000.0, Event.STEP, label, Map.of("step", stepCount)));
                    }

                    @Override
                    public void stepEnded(int stepCount, String reason) {
                        events.accept(new Event(
                                timeMs / 1000.0, Event.STEP_END, "ended by " + reason, Map.of("step", stepCount)));
                    }

                    @Override
                    public void stepCutShort(String why) {
                        events.accept(new Event(timeMs / 1000.0, Event.NOTICE, why));
                    }
                }));
    }

    /** Goes through one recorded sample. {@code next} is the one after it, if there is one. */
    public void restore(Sample sample, @Nullable Sample next) {
        long stoodBeforeMs = stoodMs;
        timeMs = Math.round(1000 * sample.row().timeS());
        stoodMs = timeMs - Math.round(1000 * sample.profileTimeS());
        netAh = sample.row().netAh();
        netWh = sample.row().netWh();
        accept(sample);
        if (stoodMs != stoodBeforeMs) {
            resumed();
        }
        advance();
        if (next != null && next.stepCount() > stepCount()) {
            skip();
            advance();
        }
    }

    /** Leaves a gap after the last sample, in which so much charge is thought to have flowed. */
    public void leaveGap(long gapMs, double movedAh) {
        RecordedRow row = last().orElseThrow().row();
        timeMs += gapMs;
        stoodMs += gapMs;
        netAh += movedAh;
        netWh += movedAh * row.voltageV();
        beforeGapV = row.voltageV() / job.channel().seriesCells();
        resumed();
    }

    public Optional<Sample> last() {
        return Optional.ofNullable(last);
    }

    public double referenceSoc() {
        return tracker.reference().of(State.SOC);
    }

    public Job job() {
        return job;
    }

    void tell(Consumer<Event> listener) {
        events = listener;
    }

    /** The test time of the tick to come. */
    long nextMs() {
        return last == null ? 0 : timeMs + job.periodMs();
    }

    long profileMs(long testMs) {
        return testMs - stoodMs;
    }

    long samples() {
        return samples;
    }

    /** Counts a reading in. While {@code paused}, the profile's time stands still. */
    Sample sample(CyclerReading reading, Ticker.Moment moment, double setpointA, boolean paused) {
        long stepMs = moment.timeMs() - timeMs;
        timeMs = moment.timeMs();
        stoodMs += paused ? stepMs : 0;
        netAh += reading.currentA() * stepMs / 3.6e6;
        netWh += reading.currentA() * reading.voltageV() * stepMs / 3.6e6;
        RecordedRow row = new RecordedRow(
                timeMs / 1000.0,
                reading.voltageV(),
                reading.currentA(),
                reading.temperatureC(),
                moment.ambientC(),
                netAh,
                netWh,
                reading.minCellV(),
                reading.maxCellV(),
                reading.bmsSoc());
        Sample sample = new Sample(
                row,
                setpointA,
                stepCount(),
                player.map(Player::cycleCount).orElse(0L),
                profileMs(timeMs) / 1000.0,
                moment.latenessS(),
                moment.unixTimeS());
        accept(sample);
        if (paused) {
            resumed();
        }
        return sample;
    }

    /** What the profile asks for after the latest sample; null once it is over. */
    @Nullable
    Demand advance() {
        RecordedRow row = requireNonNull(last).row();
        return player.orElseThrow()
                .advance(new Observation(
                        profileMs(timeMs),
                        voltageToJudge(row),
                        row.currentA(),
                        row.temperatureC(),
                        row.netAh(),
                        referenceSoc()));
    }

    /** A pack is at its cut-off as soon as any one of its cells is. */
    private double voltageToJudge(RecordedRow row) {
        Range cutOffV = job.channel().cell().voltageV();
        int cells = job.channel().seriesCells();
        if (row.currentA() < 0 && row.minCellV() <= cutOffV.low()) {
            return Math.min(row.voltageV(), cells * row.minCellV());
        }
        return row.currentA() > 0 && row.maxCellV() >= cutOffV.high()
                ? Math.max(row.voltageV(), cells * row.maxCellV())
                : row.voltageV();
    }

    /** Why the cell does not seem to be the one from before a gap, or null. */
    @Nullable
    String otherCell() {
        return otherCell;
    }

    void skip() {
        player.ifPresent(Player::skip);
    }

    Verdict ending() {
        return player.flatMap(Player::failure)
                .map(why -> new Verdict(Outcome.FAILED, why))
                .orElse(new Verdict(
                        Outcome.PASSED,
                        samples > 1
                                ? "the profile is complete"
                                : "every step was over before it began, so no current flowed"));
    }

    private void accept(Sample sample) {
        last = sample;
        samples++;
        Measurement measurement = tracker.advance(sample.row());
        if (!Double.isNaN(beforeGapV)) {
            otherCell = RestingVoltage.doubt(job.channel().cell().model(), referenceSoc(), measurement, beforeGapV)
                    .map(why -> "after the gap " + why + ", so it may be another cell")
                    .orElse(null);
            beforeGapV = Double.NaN;
        }
    }

    private void resumed() {
        player.ifPresent(one -> one.resumedAt(profileMs(timeMs)));
    }

    private int stepCount() {
        return player.isPresent() ? player.get().stepCount() : 0;
    }
}
