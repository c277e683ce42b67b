package cellrig.hil.loop;

import cellrig.drivers.Chamber;
import cellrig.drivers.DeviceException;
import cellrig.drivers.internal.log.Log;
import cellrig.drivers.time.Daemons;
import cellrig.drivers.time.MonotonicClock;
import cellrig.drivers.time.SimulatedClock;
import cellrig.formats.Dimension;
import cellrig.formats.Quantity;
import cellrig.rigs.Channel;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The chamber that a rig's channels are in. It polls the device at its own pace, keeps the latest reading with its
 * age, and moves only when every channel is waiting for it. On real time it has a thread; on simulated time the
 * channels step it. Any thread may call it.
 */
public final class SharedChamber {
    private static final Log LOG = Log.of(SharedChamber.class);
    private static final Duration EVERY = Duration.ofSeconds(1);
    private static final Duration STALE = Duration.ofSeconds(15);
    private static final double SETPOINT_SLACK_K = 0.6;
    private static final int PARKING_TRIES = 5;

    private final Chamber device;
    private final MonotonicClock clock;
    /** Held while the device is spoken to, and never by a tick. */
    private final Object deviceLock = new Object();
    /** For each channel still at work, the job that it is at; empty before its first. */
    private final Map<Channel, Optional<Job>> jobs = new HashMap<>();

    private volatile Dated latest;
    private volatile double targetC = Double.NaN;
    private volatile String lastError = "";
    private volatile boolean closed;
    private double writtenC = Double.NaN;
    private long dueNanos;

    /** A reading, and the setpoint that the device had been given by then. */
    private record Dated(Chamber.Reading reading, double expectedC, long nanos) {}

    /** Takes the first reading at once. From then on, only this may use the device. */
    public SharedChamber(Chamber device, List<Channel> channels, MonotonicClock clock) throws DeviceException {
        this(device, channels, clock, new Dated(device.read(), Double.NaN, clock.nanos()));
    }

    /** A chamber that never answered, so that each channel records the fault in its own folder. */
    public static SharedChamber failed(
            Chamber device, List<Channel> channels, MonotonicClock clock, DeviceException why) {
        SharedChamber chamber = new SharedChamber(
                device,
                channels,
                clock,
                new Dated(
                        new Chamber.Reading(Double.NaN, Double.NaN, null),
                        Double.NaN,
                        clock.nanos() - 2 * STALE.toNanos()));
        chamber.lastError = String.valueOf(why.getMessage());
        return chamber;
    }

    private SharedChamber(Chamber device, List<Channel> channels, MonotonicClock clock, Dated first) {
        this.device = device;
        this.clock = clock;
        channels.forEach(channel -> jobs.put(channel, Optional.empty()));
        latest = first;
        dueNanos = clock.nanos();
        if (clock.isReal()) {
            Daemons.start("chamber", this::pollUntilClosed);
        }
    }

    /** Says which job a channel is at, and moves the chamber if no channel needs it where it is. */
    public synchronized void want(Job job) {
        jobs.put(job.channel(), Optional.of(job));
        chooseTarget();
    }

    /** Says that a channel has ended, well or badly. */
    public synchronized void leave(Channel channel) {
        jobs.remove(channel);
        chooseTarget();
    }

    /** Whether the chamber is held at this job's temperature, or on its way there. */
    public boolean serves(Job job) {
        return job.temperatureC().isEmpty() || job.temperatureC().getAsDouble() == targetC;
    }

    public double temperatureC() {
        return latest.reading().temperatureC();
    }

    /** Stops polling, and leaves the chamber at a last temperature if one is given. */
    public void close(OptionalDouble finalC) throws DeviceException {
        closed = true;
        synchronized (deviceLock) {
            for (int attempt = 1; finalC.isPresent(); attempt++) {
                try {
                    device.setTemperature(finalC.getAsDouble());
                    return;
                } catch (DeviceException e) {
                    if (attempt == PARKING_TRIES) {
                        throw e;
                    }
                }
            }
        }
    }

    /** Why no run can rely on the chamber, or null. */
    @Nullable
    Verdict trouble() {
        if (clock instanceof SimulatedClock simulated && clock.nanos() - dueNanos >= 0) {

            simulated.aside(this::poll);
        }
        Dated now = latest;
        if (clock.nanos() - now.nanos() > STALE.toNanos()) {
            return Verdict.fault("the chamber does not answer: " + lastError);
        }
        if (Math.abs(now.reading().setpointC() - now.expectedC()) > SETPOINT_SLACK_K) {
            return Verdict.trip("the chamber's setpoint changed to "
                    + new Quantity(now.reading().setpointC(), Dimension.TEMPERATURE)
                    + ", by a restart or from its panel");
        }
        return now.reading().alarm() == null
                ? null
                : Verdict.trip("the chamber raised an alarm: " + now.reading().alarm());
    }

    private void chooseTarget() {
        if (jobs.values().stream().allMatch(job -> job.isPresent() && !serves(job.get()))) {
            jobs.values().stream()
                    .flatMap(Optional::stream)
                    .min(Comparator.comparingInt(Job::order))
                    .ifPresent(job -> targetC = job.temperatureC().orElseThrow());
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
                double wantedC = targetC;
                if (!Double.isNaN(wantedC) && wantedC != writtenC) {
                    device.setTemperature(wantedC);
                    writtenC = wantedC;
                }
                latest = new Dated(device.read(), writtenC, clock.nanos());
            } catch (DeviceException | RuntimeException e) {
                if (!closed && !lastError.equals(e.getMessage())) {
                    LOG.warn("The chamber failed: {}", e.getMessage());
                }
                lastError = String.valueOf(e.getMessage());
                dueNanos = Math.max(dueNanos, clock.nanos());
            }
        }
    }
}
