package cellrig.hil.loop;

import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerReading;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Setpoint;
import cellrig.estimators.State;
import cellrig.formats.RecordedRow;
import cellrig.profiles.Demand;
import cellrig.profiles.Observation;
import cellrig.profiles.Player;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The work of one tick: read, check the limits, advance the profile, write, publish. The loop's thread owns it. */
final class Ticker {
    /** For this long the cycler may fail to answer, while it holds its last setpoint. */
    private static final long BUS_BUDGET_MS = 1000;

    private final Cycler cycler;
    private final Audience audience;
    private final Guard guard;
    private final Regulator regulator;
    private final Player player;
    private final CellTracker tracker;
    private long timeMs;
    private long sampledMs;
    private long workedMs;
    private int busErrors;
    private long samples;
    private double setpointA;
    private double netAh;
    private double netWh;

    /** When a tick was due, how late it began, and what else was known then. */
    record Moment(long timeMs, double latenessS, double unixTimeS, double ambientC) {}

    Ticker(Job job, Cycler cycler, Audience audience) {
        this.cycler = cycler;
        this.audience = audience;
        guard = new Guard(job.rig().limits());
        regulator = new Regulator(job.rig());
        tracker = new CellTracker(job.rig().cell(), job.rig().seriesCells(), job.trueSoc());
        player = job.profile().player(new Player.Listener() {
            @Override
            public void stepStarted(int stepCount, String label) {
                audience.event(new Event(timeMs / 1000.0, "step", label, Map.of("step", stepCount)));
            }

            @Override
            public void stepEnded(int stepCount, String reason) {
                audience.event(new Event(timeMs / 1000.0, "step_end", "ended by " + reason, Map.of("step", stepCount)));
            }
        });
    }

    /** Null while the run goes on. With {@code last}, it measures and sets nothing more. */
    @Nullable
    Verdict tick(Moment moment, boolean last) {
        timeMs = moment.timeMs();
        try {
            CyclerReading reading = cycler.read();
            Sample sample = sample(reading, moment);
            try {
                return act(reading, sample.row(), last);
            } finally {
                audience.sample(sample);
            }
        } catch (DeviceException e) {
            return rideThrough(e);
        }
    }

    long samples() {
        return samples;
    }

    private @Nullable Verdict act(CyclerReading reading, RecordedRow row, boolean last) throws DeviceException {
        String trip = guard.check(reading, row.ambientC(), timeMs);
        if (trip != null || last) {
            return trip == null ? null : Verdict.trip(trip);
        }
        tracker.advance(row);
        Demand demand = player.advance(new Observation(
                timeMs,
                row.voltageV(),
                row.currentA(),
                row.temperatureC(),
                row.netAh(),
                tracker.reference().of(State.SOC)));
        if (demand == null) {
            return player.failure()
                    .map(why -> new Verdict(Outcome.FAILED, why))
                    .orElse(new Verdict(Outcome.PASSED, "the profile is complete"));
        }
        Setpoint setpoint = regulator.setpoint(demand, row.voltageV());
        trip = guard.check(setpoint);
        if (trip != null) {
            return Verdict.trip(trip);
        }
        // A hold asks for a voltage; its current is only a ceiling. After a failed write, the setpoint is not known.
        setpointA = Double.NaN;
        cycler.apply(setpoint);
        setpointA = demand.mode() == Demand.Mode.VOLTAGE ? Double.NaN : setpoint.currentA();
        guard.switchedOn(timeMs);
        if (busErrors > 0) {
            audience.event(new Event(
                    timeMs / 1000.0, "bus_recovered", "the cycler answers again", Map.of("errors", busErrors)));
        }
        busErrors = 0;
        workedMs = timeMs;
        return null;
    }

    private Sample sample(CyclerReading reading, Moment moment) {
        double hours = (timeMs - sampledMs) / 3.6e6;
        sampledMs = timeMs;
        samples++;
        netAh += reading.currentA() * hours;
        netWh += reading.currentA() * reading.voltageV() * hours;
        RecordedRow row = new RecordedRow(
                timeMs / 1000.0,
                reading.voltageV(),
                reading.currentA(),
                reading.temperatureC(),
                moment.ambientC(),
                netAh,
                netWh,
                reading.minCellV(),
                reading.maxCellV());
        return new Sample(
                row, setpointA, player.stepCount(), player.cycleCount(), moment.latenessS(), moment.unixTimeS());
    }

    private @Nullable Verdict rideThrough(DeviceException error) {
        if (busErrors++ == 0) {
            audience.event(new Event(timeMs / 1000.0, "bus_error", String.valueOf(error.getMessage())));
        }
        return timeMs - workedMs < BUS_BUDGET_MS
                ? null
                : Verdict.fault("the cycler has failed for " + BUS_BUDGET_MS + " ms: " + error.getMessage());
    }
}
