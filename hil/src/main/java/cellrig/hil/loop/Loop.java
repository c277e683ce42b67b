package cellrig.hil.loop;

import cellrig.drivers.Chamber;
import cellrig.drivers.Cycler;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Protection;
import cellrig.drivers.time.MonotonicClock;
import cellrig.drivers.time.SimulatedClock;
import cellrig.formats.Dimension;
import cellrig.formats.Quantity;
import cellrig.rigs.Connection;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs one job on the calling thread: start-up, a tick at every deadline, and a safe stop however it ends. */
public final class Loop {
    private static final Logger LOG = LoggerFactory.getLogger(Loop.class);
    private static final Duration WATCHDOG = Duration.ofSeconds(3);
    private static final double ARRIVED_K = 1;
    private static final Duration LONGEST_WAIT = Duration.ofHours(4);
    private static final Verdict INTERRUPTED = new Verdict(Outcome.INTERRUPTED, "stopped by a signal");

    private final Job job;
    private final Connection rig;
    private final MonotonicClock clock;
    private final Audience audience;
    private final BooleanSupplier interrupted;
    private final Ticker ticker;
    private final Histogram latenessMicros = new Histogram(3_600_000_000L, 3);
    private final boolean realTime;
    private final Clock wallClock = Clock.systemUTC();
    private @Nullable ChamberWatch chamber;
    private boolean inControl;
    private long tick;

    public Loop(Job job, Connection rig, Audience audience, BooleanSupplier interrupted) {
        this.job = job;
        this.rig = rig;
        this.audience = audience;
        this.interrupted = interrupted;
        clock = rig.clock();
        realTime = !(clock instanceof SimulatedClock);
        ticker = new Ticker(job, rig.cycler(), audience);
    }

    public LoopResult run() {
        Verdict verdict;
        Optional<Boolean> off;
        try {
            verdict = startAndTick();
        } catch (DeviceException e) {
            verdict = Verdict.fault(String.valueOf(e.getMessage()));
        } catch (RuntimeException | Error e) {
            off = stop();
            LOG.error("The loop failed", e);
            return result(Verdict.fault("internal error (see run.log): " + e), off);
        }
        return result(verdict, stop());
    }

    private Verdict startAndTick() throws DeviceException {
        Cycler cycler = rig.cycler();
        tell("device", "cycler: " + cycler.identify());
        if (rig.chamber().isPresent()) {
            tell("device", "chamber: " + rig.chamber().get().identify());
        }
        if (cycler.read().outputOn()) {
            tell(Event.DANGER, "the cycler's output was already on; it is switched off first");
        }
        inControl = true;
        cycler.arm(
                new Protection(job.rig().limits().voltageV(), job.rig().limits().currentA(), WATCHDOG));
        if (rig.chamber().isPresent()) {
            Verdict notReached = watchChamber(rig.chamber().get());
            if (notReached != null) {
                return notReached;
            }
        }
        return tickUntilOver();
    }

    /** With a temperature to run at, this waits for it, while the output stays off. */
    private @Nullable Verdict watchChamber(Chamber device) throws DeviceException {
        OptionalDouble targetC = job.start().temperatureC();
        if (targetC.isPresent()) {
            device.setTemperature(targetC.getAsDouble());
            boolean there = Math.abs(device.read().temperatureC() - targetC.getAsDouble()) <= ARRIVED_K;
            tell(
                    there ? "chamber" : "waiting",
                    (there ? "the chamber is at " : "waiting for the chamber to reach ")
                            + new Quantity(targetC.getAsDouble(), Dimension.TEMPERATURE));
        }
        ChamberWatch watch = new ChamberWatch(device, clock);
        chamber = watch;
        if (realTime) {
            watch.startThread();
        }
        long giveUpNanos = clock.nanos() + LONGEST_WAIT.toNanos();
        while (targetC.isPresent() && !(Math.abs(watch.temperatureC() - targetC.getAsDouble()) <= ARRIVED_K)) {
            // Reading also feeds the cycler's watchdog.
            String trip = new Guard(job.rig().limits()).check(rig.cycler().read(), watch.temperatureC(), 0);
            Verdict verdict = trip == null ? trouble() : Verdict.trip(trip);
            if (verdict != null || clock.nanos() - giveUpNanos > 0) {
                return verdict != null
                        ? verdict
                        : Verdict.fault(
                                "the chamber did not reach its temperature in " + LONGEST_WAIT.toHours() + " h");
            }
            clock.sleep(Duration.ofMillis(500));
        }
        return null;
    }

    private Verdict tickUntilOver() {
        long periodNanos = job.periodMs() * 1_000_000;
        long lastTick = job.durationMs().orElse(Long.MAX_VALUE) / job.periodMs() - 1;
        long originNanos = clock.nanos() + (realTime ? periodNanos : 0);
        while (tick <= lastTick) {
            clock.sleepUntil(originNanos + tick * periodNanos);
            long lateNanos = clock.nanos() - originNanos - tick * periodNanos;
            if (lateNanos >= periodNanos) {
                long missed = Math.min(lateNanos / periodNanos, lastTick + 1 - tick);
                audience.event(new Event(timeS(), "missed_ticks", missed + " tick(s) missed", Map.of("count", missed)));
                tick += missed;
                continue;
            }
            Verdict verdict = trouble();
            if (verdict != null) {
                return verdict;
            }
            latenessMicros.recordValue(Math.max(0, lateNanos / 1000));
            double unixTimeS = realTime ? wallClock.millis() / 1000.0 : Double.NaN;
            verdict = ticker.tick(
                    new Ticker.Moment(
                            tick * job.periodMs(),
                            lateNanos / 1e9,
                            unixTimeS,
                            chamber == null ? Double.NaN : chamber.temperatureC()),
                    tick == lastTick);
            tick++;
            if (verdict != null) {
                return verdict;
            }
        }
        return new Verdict(Outcome.PASSED, "the duration is over");
    }

    /** A reason to stop that does not come from the cycler. */
    private @Nullable Verdict trouble() {
        if (interrupted.getAsBoolean()) {
            return INTERRUPTED;
        }
        Optional<String> failure = audience.failure();
        if (failure.isPresent() || chamber == null) {
            return failure.map(Verdict::fault).orElse(null);
        }
        if (!realTime) {
            chamber.step();
        }
        return chamber.trouble();
    }

    private Optional<Boolean> stop() {
        if (!inControl) {
            return Optional.empty();
        }
        boolean off = new SafeStop(rig.cycler(), job.rig().limits(), clock)
                .run(warning -> tell(Event.DANGER, warning), interrupted);
        if (chamber != null) {
            chamber.close();
        }
        try {
            if (off) {
                rig.cycler().release();
            }
        } catch (DeviceException e) {
            tell("note", "the cycler stays in remote control: " + e.getMessage());
        }
        return Optional.of(off);
    }

    private LoopResult result(Verdict ended, Optional<Boolean> off) {
        if (ended.outcome() == Outcome.TRIPPED || ended.outcome() == Outcome.FAULT) {
            tell(ended.outcome() == Outcome.TRIPPED ? "trip" : "fault", ended.reason());
        }
        off.ifPresent(confirmed -> tell(
                confirmed ? "output_off" : Event.DANGER,
                confirmed
                        ? "the output reads back as off"
                        : "THE OUTPUT COULD NOT BE CONFIRMED OFF. Check the cycler now."));
        Verdict verdict = off.orElse(true)
                ? ended
                : Verdict.fault(ended.reason() + "; then the output could not be confirmed off");
        return new LoopResult(verdict, off, ticker.samples(), tick - ticker.samples(), latenessMicros);
    }

    private void tell(String type, String text) {
        audience.event(new Event(Math.max(0, tick - 1) * job.periodMs() / 1000.0, type, text));
    }

    private double timeS() {
        return tick * job.periodMs() / 1000.0;
    }
}
