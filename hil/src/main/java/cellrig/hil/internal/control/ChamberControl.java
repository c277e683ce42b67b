package cellrig.hil.internal.control;

import cellrig.drivers.Chamber;
import cellrig.drivers.DeviceException;
import cellrig.drivers.internal.log.Log;
import cellrig.drivers.time.Daemons;
import cellrig.drivers.time.MonotonicClock;
import cellrig.drivers.time.SimulatedClock;
import cellrig.formats.Dimension;
import cellrig.formats.Quantity;
import cellrig.hil.internal.safety.ChamberCheck;
import cellrig.hil.internal.safety.Finding;
import cellrig.hil.loop.Job;
import cellrig.hil.loop.Verdict;
import cellrig.rigs.Channel;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The chamber that a rig's channels are in. It polls the device at its own pace, keeps the latest reading with its
 * age, and moves only when every channel is waiting for it. On real time it has a thread; on simulated time the
 * channels step it. Any thread may call it.
 */
public final class ChamberControl {
    private static final Log LOG = Log.of(ChamberControl.class);
    private static final Duration EVERY = Duration.ofSeconds(1);
    private static final Duration STALE = Duration.ofSeconds(15);
    private static final Duration STARTING = Duration.ofSeconds(10);

    private final Chamber device;
    private final MonotonicClock clock;
    private final double safeC;

    /** Held while the device is spoken to, and never by a tick. */
    private final Object deviceLock = new Object();

    /** For each channel still at work, the job that it is at; empty before its first. */
    private final Map<Channel, Optional<Job>> jobs = new HashMap<>();

    private boolean sawTrouble;
    private volatile Dated latest;
    private volatile double targetC = Double.NaN;
    private volatile double ceilingC = Double.POSITIVE_INFINITY;
    private volatile String heldBecause = "";
    private volatile @Nullable String parkedBecause;
    private volatile String lastError = "";
    private volatile boolean closed;
    private volatile boolean moved;
    private double writtenC = Double.NaN;
    private long writtenNanos;
    private long dueNanos;

    /** A reading, and what the checks make of it. */
    private record Dated(Chamber.Reading reading, @Nullable Finding finding, long nanos) {}

    private ChamberControl(Chamber device, List<Channel> channels, MonotonicClock clock, double safeC, Dated first) {
        this.device = device;
        this.clock = clock;
        this.safeC = safeC;
        channels.forEach(channel -> jobs.put(channel, Optional.empty()));
        latest = first;
        dueNanos = clock.nanos();
    }

    /** Takes the first reading at once. From then on, only this may use the device. It parks at {@code safeC}, unless that is NaN. */
    public static ChamberControl open(Chamber device, List<Channel> channels, MonotonicClock clock, double safeC)
            throws DeviceException {
        Chamber.Reading first = device.read();
        Finding finding = ChamberCheck.check(first, device.measuresTemperature(), Double.NaN, false);
        return new ChamberControl(device, channels, clock, safeC, new Dated(first, finding, clock.nanos())).started();
    }

    /** A chamber that never answered, so that each channel records the fault in its own folder. */
    public static ChamberControl failed(
            Chamber device, List<Channel> channels, MonotonicClock clock, double safeC, DeviceException why) {
        Dated never =
                new Dated(new Chamber.Reading(Double.NaN, Double.NaN, null), null, clock.nanos() - 2 * STALE.toNanos());
        ChamberControl chamber = new ChamberControl(device, channels, clock, safeC, never);
        chamber.lastError = String.valueOf(why.getMessage());
        return chamber.started();
    }

    /** Says which job a channel is at, and moves the chamber if no channel needs it where it is. */
    public synchronized void want(Job job) {
        jobs.put(job.channel(), Optional.of(job));
        chooseTarget();
    }

    /** Says that a channel has ended, well or badly. After any trouble, the last to leave parks the chamber. */
    public void leave(Channel channel) {
        boolean mustPark;
        synchronized (this) {
            jobs.remove(channel);
            chooseTarget();
            mustPark = sawTrouble && jobs.isEmpty();
        }
        if (mustPark) {
            park("every channel has ended");
        }
    }

    /** Whether the chamber is held at this job's temperature, or on its way there. */
    public boolean serves(Job job) {
        return job.temperatureC().isEmpty() || job.temperatureC().getAsDouble() == targetC;
    }

    public double temperatureC() {
        return latest.reading().temperatureC();
    }

    /** Whether a run has set it, or it was last seen away from its safe temperature. */
    public boolean mayBeAstray() {
        return moved || Math.abs(temperatureC() - safeC) > ChamberCheck.DRIFT_K;
    }

    /** Stops polling, and gives the device back. */
    public Chamber close() {
        closed = true;
        synchronized (deviceLock) {
            return device;
        }
    }

    void leaveInTrouble(Channel channel) {
        synchronized (this) {
            sawTrouble = true;
        }
        leave(channel);
    }

    synchronized boolean isInUse() {
        return !jobs.isEmpty();
    }

    /** From now on it gets no warmer than it is, or than its safe temperature. A job that needs more trips. */
    synchronized void hold(String why) {
        double airC = temperatureC();
        double nowC = Math.abs(airC - targetC) <= ChamberCheck.DRIFT_K ? targetC : airC;
        ceilingC = Math.min(ceilingC, nowC > safeC ? nowC : safeC);
        heldBecause = why;
        if (targetC > ceilingC) {
            targetC = safeC;
        }
    }

    /** Sends it to its safe temperature for good, which trips every channel. Gives whether that is news. */
    boolean park(String why) {
        boolean news;
        synchronized (this) {
            news = parkedBecause == null && !Double.isNaN(safeC);
            if (news) {
                parkedBecause = why;
                targetC = safeC;
            }
        }
        if (clock instanceof SimulatedClock simulated) {
            simulated.aside(this::poll);
        }
        return news;
    }

    /** Why a job cannot rely on the chamber, or null. */
    @Nullable
    Verdict trouble(Job job) {
        if (clock instanceof SimulatedClock simulated && clock.nanos() - dueNanos >= 0) {
            simulated.aside(this::poll);
        }
        Dated now = latest;
        if (clock.nanos() - now.nanos() > STALE.toNanos()) {
            return Verdict.fault("the chamber does not answer: " + lastError);
        }
        if (now.finding() != null) {
            return Verdict.trip(now.finding().reason());
        }
        if (parkedBecause != null) {
            return Verdict.trip("the chamber was parked: " + parkedBecause);
        }
        return job.temperatureC().orElse(Double.NaN) > ceilingC
                ? Verdict.trip("the chamber may not be warmed to "
                        + new Quantity(job.temperatureC().getAsDouble(), Dimension.TEMPERATURE) + " after a trip of "
                        + heldBecause)
                : null;
    }

    private ChamberControl started() {
        if (clock.isReal()) {
            Daemons.start("chamber", this::pollUntilClosed);
        }
        return this;
    }

    private void chooseTarget() {
        if (parkedBecause == null && jobs.values().stream().allMatch(job -> job.isPresent() && !serves(job.get()))) {
            jobs.values().stream()
                    .flatMap(Optional::stream)
                    .min(Comparator.comparingInt(Job::order))
                    .map(job -> job.temperatureC().orElseThrow())
                    .filter(celsius -> !(celsius > ceilingC))
                    .ifPresent(celsius -> {
                        targetC = celsius;
                        moved = true;
                    });
        }
    }

    private void pollUntilClosed() {
        while (!closed) {
            poll();
            clock.sleepUntil(dueNanos);
        }
    }

    private void poll() {
        synchronized (deviceLock) {
            if (closed) {
                // The device may belong to the next run by now.
                return;
            }
            dueNanos = clock.nanos() + EVERY.toNanos();
            try {
                writeTarget();
                Chamber.Reading reading = device.read();
                boolean mustRun = !Double.isNaN(writtenC) && clock.nanos() - writtenNanos > STARTING.toNanos();
                latest = new Dated(
                        reading,
                        ChamberCheck.check(reading, device.measuresTemperature(), writtenC, mustRun),
                        clock.nanos());
            } catch (DeviceException | RuntimeException e) {
                String error = String.valueOf(e.getMessage());
                boolean news = !closed && !lastError.equals(error);
                lastError = error;
                if (news) {
                    LOG.warn("The chamber failed: {}", error);
                }
            }
        }
    }

    private void writeTarget() throws DeviceException {
        double wantedC;
        boolean parks;
        synchronized (this) {
            wantedC = targetC;
            parks = parkedBecause != null;
        }
        if (Double.isNaN(wantedC) || wantedC == writtenC) {
            return;
        }
        if (parks) {
            device.park(wantedC);
        } else {
            device.setTemperature(wantedC);
        }
        writtenC = wantedC;
        writtenNanos = clock.nanos();
    }
}
