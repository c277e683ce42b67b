package cellrig.hil.loop;

import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerReading;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Setpoint;
import cellrig.formats.Dimension;
import cellrig.formats.Quantity;
import cellrig.formats.RecordedRow;
import cellrig.hil.RunListener;
import cellrig.profiles.Demand;
import cellrig.rigs.Limits;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The work of one tick: read, check the limits, advance the profile, write, publish. The loop's thread owns it. */
final class Ticker {
    /** A failing sensor can take this long to be found out. */
    private static final long UNNOTICED_MS = 10_000;

    private static final Setpoint REST = new Setpoint(0, 0);

    private final Position position;
    private final Limits limits;
    private final Cycler cycler;
    private final RunListener listener;
    private final LimitCheck limitCheck;
    private final PlausibilityCheck plausibility;
    private final Regulator regulator;
    private final @Nullable HostVoltageLoop taper;
    private final BusErrorBudget budget;
    private final @Nullable SoakTimer soaking;
    /** Null after a write that failed, when the cycler may hold either value. */
    private @Nullable Setpoint inForce = REST;

    private boolean holdsVoltage;
    private boolean paused;
    private boolean rested;
    private boolean withheld;
    private long suspectSinceMs = Long.MAX_VALUE;

    /** When a tick was due, how late it began, and what else was known then. */
    record Moment(long timeMs, double latenessS, double unixTimeS, double ambientC) {}

    Ticker(Position position, Cycler cycler, Optional<SharedChamber> chamber, RunListener listener) {
        this.position = position;
        this.cycler = cycler;
        this.listener = listener;
        Job job = position.job();
        limits = job.channel().limits();
        limitCheck = new LimitCheck(
                limits, job.profile().isPresent() ? job.temperatureC().orElse(Double.NaN) : Double.NaN);
        plausibility = new PlausibilityCheck(job.channel(), cycler.boundsVoltage());
        regulator = new Regulator(job.channel());
        taper = cycler.boundsVoltage() ? null : new HostVoltageLoop(job.channel());
        budget = new BusErrorBudget(listener);
        budget.startAt(position.nextMs());
        soaking = job.profile().isPresent() ? null : new SoakTimer(job, chamber.orElseThrow());
        position.tell(listener::event);
    }

    /** Null while the run goes on. With {@code last}, it measures and sets nothing more. */
    @Nullable
    Verdict tick(Moment moment, boolean last) {
        try {
            CyclerReading reading = cycler.read();
            String trip = limitCheck.check(reading, moment.ambientC(), moment.timeMs());
            if (trip == null) {
                plausibility.requirePossible(reading, moment.timeMs());
            }
            // A hold asks for a voltage; its current is only a ceiling.
            Sample sample = position.sample(
                    reading, moment, inForce == null || holdsVoltage ? Double.NaN : inForce.currentA(), rested);
            try {
                trip = trip == null ? position.otherCell() : trip;
                Verdict verdict = trip == null ? judge(reading, moment.timeMs()) : Verdict.trip(trip);
                return verdict != null || last ? verdict : act(sample.row(), moment.timeMs());
            } finally {
                listener.sample(sample);
            }
        } catch (DeviceException e) {
            return budget.failed(moment.timeMs(), e);
        }
    }

    /** From when on the samples before a trip at this time cannot be relied on. */
    long suspectSinceMs(long tripMs) {
        return Math.max(0, Math.min(Math.min(suspectSinceMs, plausibility.repeatingSinceMs()), tripMs - UNNOTICED_MS));
    }

    /** While paused, no current flows and everything is still watched and recorded. */
    void setPaused(boolean wanted) {
        paused = wanted;
    }

    void skip() {
        if (soaking == null) {
            position.skip();
        } else {
            soaking.skip();
        }
    }

    private @Nullable Verdict judge(CyclerReading reading, long timeMs) {
        PlausibilityCheck.Doubt doubt = plausibility.check(reading, inForce, timeMs);
        suspectSinceMs = doubt == null ? suspectSinceMs : doubt.sinceMs();
        return doubt == null ? null : Verdict.trip(doubt.reason());
    }

    private @Nullable Verdict act(RecordedRow row, long timeMs) throws DeviceException {
        if (soaking != null) {
            budget.worked(timeMs);
            return paused ? null : soaking.advance(timeMs, row.temperatureC());
        }
        Demand demand = position.advance();
        if (demand == null) {
            return position.ending();
        }
        Setpoint setpoint =
                paused ? REST : withoutColdRegeneration(regulator.setpoint(demand, row.voltageV()), demand, row);
        String trip = limitCheck.check(setpoint, row.temperatureC());
        if (trip != null) {
            return Verdict.trip(trip);
        }
        setpoint = taper == null ? setpoint : taper.limit(setpoint, row);
        inForce = null;
        rested = paused;
        holdsVoltage = !paused && demand.mode() == Demand.Mode.VOLTAGE;
        cycler.apply(setpoint);
        inForce = setpoint;
        limitCheck.switchedOn(timeMs);
        budget.worked(timeMs);
        return null;
    }

    /** A step that may be clamped loses its charge in the cold, as a car's braking does. Any other trips. */
    private Setpoint withoutColdRegeneration(Setpoint setpoint, Demand demand, RecordedRow row) {
        if (setpoint.currentA() <= 0 || !demand.clampsAtMax() || !limits.isTooColdToCharge(row.temperatureC())) {
            return setpoint;
        }
        if (!withheld) {
            withheld = true;
            listener.event(new Event(
                    row.timeS(),
                    Event.NOTICE,
                    "charge is withheld while the cell is below "
                            + new Quantity(limits.chargeAboveC(), Dimension.TEMPERATURE) + "; see 'charge_above'"));
        }
        return REST;
    }
}
