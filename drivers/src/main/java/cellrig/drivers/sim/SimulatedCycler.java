package cellrig.drivers.sim;

import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerReading;
import cellrig.drivers.Protection;
import cellrig.drivers.Setpoint;
import cellrig.drivers.time.MonotonicClock;
import cellrig.formats.Range;
import java.time.Duration;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A cycler with a battery on it. It catches up with the clock whenever it is used. Any thread may use it. */
public final class SimulatedCycler implements Cycler {
    private static final long LONGEST_STEP_NANOS = 100_000_000;
    private static final double WILD_NOISE_V = 0.3;
    private static final double WILD_NOISE_C_RATE = 0.5;
    private static final double OVERHEATING_K_PER_S = 0.2;
    private static final int BISECTIONS = 24;

    private static final Protection UNPROTECTED = new Protection(Range.ALL, Range.ALL, Duration.ZERO);

    private final CyclerModel model;
    private final SimulatedBattery battery;
    private final SimulatedChamber surroundings;
    private final FaultSchedule faults;
    private final FaultySensor voltmeter;
    private final FaultySensor ammeter;
    private final FaultySensor thermometer;
    private final MonotonicClock clock;
    private final SplittableRandom noise;
    private Protection protection = UNPROTECTED;
    private Range allowedA = new Range(0, 0);
    private double boundV;
    private double currentA;
    private boolean on;
    private boolean armed;
    private boolean holdingVoltage;
    private Lapse lapse = Lapse.NONE;
    private Consumer<Truth> observer = truth -> {};
    private @Nullable Alarm alarm;
    private long nowNanos;
    private long heardNanos;

    /** Why the cycler has dropped out of the host's control. */
    public enum Lapse {
        NONE,
        WATCHDOG,
        RESTART
    }

    /** What really is, at a moment of the clock. */
    public record Truth(long nanos, double voltageV, double currentA, double temperatureC, boolean on) {}

    /** Why the cycler switched itself off. */
    public enum Alarm {
        OVERVOLTAGE,
        OVERCURRENT
    }

    public SimulatedCycler(
            CyclerModel model,
            SimulatedBattery battery,
            SimulatedChamber surroundings,
            FaultSchedule faults,
            MonotonicClock clock,
            long seed) {
        this.faults = faults;
        voltmeter = new FaultySensor(model.voltage(), WILD_NOISE_V * battery.seriesCells());
        ammeter = new FaultySensor(model.current(), WILD_NOISE_C_RATE * battery.capacityAh());
        thermometer = new FaultySensor(model.temperature(), 0);
        this.model = model;
        this.battery = battery;
        this.surroundings = surroundings;
        this.clock = clock;
        noise = new SplittableRandom(seed);
        nowNanos = clock.nanos();
    }

    @Override
    public String identify() {
        return "simulated cycler";
    }

    @Override
    public Ratings ratings() {
        return model.ratings();
    }

    @Override
    public synchronized CyclerReading read() {
        catchUp();
        heardNanos = nowNanos;
        return measure();
    }

    /** As {@link #read}, without feeding the watchdog. */
    public synchronized CyclerReading measure() {
        catchUp();
        SimulatedBattery.State state = battery.state();
        boolean pack = battery.seriesCells() > 1;
        return new CyclerReading(
                voltmeter.measure(
                        faults.has(Fault.REVERSED_POLARITY) ? -state.voltageV() : state.voltageV(),
                        faults.has(Fault.STUCK_VOLTAGE),
                        faults.has(Fault.NOISY_VOLTAGE),
                        noise),
                on
                        ? ammeter.measure(
                                currentA, faults.has(Fault.STUCK_CURRENT), faults.has(Fault.NOISY_CURRENT), noise)
                        : 0,
                thermometer.measure(state.temperatureC(), faults.has(Fault.STUCK_TEMPERATURE), false, noise),
                pack ? model.voltage().measure(state.minCellV(), noise) : Double.NaN,
                pack ? model.voltage().measure(state.maxCellV(), noise) : Double.NaN,
                Double.NaN,
                on,
                alarm == null ? null : alarm.name().toLowerCase(Locale.ROOT));
    }

    @Override
    public synchronized void arm(Protection wanted) {
        switchOff();
        clearAlarm();
        feedWatchdog();
        protect(wanted);
        armed = true;
    }

    @Override
    public synchronized void apply(Setpoint setpoint) {
        regulate(setpoint.boundV(), new Range(Math.min(0, setpoint.currentA()), Math.max(0, setpoint.currentA())));
        if (armed) {
            armed = false;
            setOutput(true);
        }
    }

    @Override
    public synchronized void switchOff() {
        armed = false;
        setOutput(false);
    }

    @Override
    public synchronized void release() {
        protect(UNPROTECTED);
    }

    @Override
    public boolean hasWatchdog() {
        return true;
    }

    /** Drives the terminals towards a voltage, with a current inside a range that holds zero. */
    public synchronized void regulate(double voltageV, Range currentsA) {
        catchUp();
        boundV = voltageV;
        double ratedA = model.ratings().currentA();
        allowedA = new Range(Math.max(-ratedA, currentsA.low()), Math.min(ratedA, currentsA.high()));
    }

    /** A watchdog of zero is none. */
    public synchronized void protect(Protection wanted) {
        catchUp();
        protection = wanted;
    }

    /** The output stays off while an alarm stands. */
    public synchronized void setOutput(boolean wanted) {
        catchUp();
        on = wanted && alarm == null;
        currentA = on ? currentA : 0;
    }

    /** Notes that the host has spoken. Tells what has become of its control since the last call. */
    public synchronized Lapse feedWatchdog() {
        catchUp();
        heardNanos = nowNanos;
        Lapse since = lapse;
        lapse = Lapse.NONE;
        return since;
    }

    public synchronized void clearAlarm() {
        alarm = null;
    }

    public synchronized @Nullable Alarm alarm() {
        catchUp();
        return alarm;
    }

    public synchronized boolean isOn() {
        catchUp();
        return on;
    }

    public synchronized boolean isHoldingVoltage() {
        return holdingVoltage;
    }

    /** What really flows, without the sensor's errors. */
    public synchronized double trueCurrentA() {
        catchUp();
        return currentA;
    }

    /** The state of charge that the battery really has, by its rated capacity. */
    public synchronized double trueSoc() {
        catchUp();
        return 1 + battery.state().fromFullAh() / battery.capacityAh();
    }

    synchronized SimulatedBattery.State trueState() {
        catchUp();
        return battery.state();
    }

    int seriesCells() {
        return battery.seriesCells();
    }

    public FaultSchedule faults() {
        return faults;
    }

    /** Has every step of the simulation reported, for judging a run from the bench's side. */
    public synchronized void observe(Consumer<Truth> each) {
        observer = observer.andThen(each);
    }

    private void catchUp() {
        for (long until = clock.nanos(); nowNanos < until; ) {
            long nanos = Math.min(LONGEST_STEP_NANOS, until - nowNanos);
            step(nanos / 1e9, surroundings.airC());
            nowNanos += nanos;
            if (!protection.watchdog().isZero()
                    && nowNanos - heardNanos > protection.watchdog().toNanos()) {
                lapse = Lapse.WATCHDOG;
                on = false;
            }
            if (faults.hasAt(Fault.RESTART, nowNanos)) {
                lapse = Lapse.RESTART;
                on = false;
            }
            if (faults.hasAt(Fault.OVERHEATING, nowNanos)) {
                battery.heat(OVERHEATING_K_PER_S * nanos / 1e9);
            }
            currentA = on ? currentA : 0;
            observer.accept(new Truth(
                    nowNanos,
                    battery.state().voltageV(),
                    currentA,
                    battery.state().temperatureC(),
                    on));
        }
    }

    private void step(double seconds, double airC) {
        double wantedA = !on
                ? 0
                : allowedA.high() > 0 && (allowedA.low() == 0 || battery.state().voltageV() < boundV)
                        ? allowedA.high()
                        : allowedA.low();
        double slewA = on ? model.slewAPerS() * seconds : Double.POSITIVE_INFINITY;
        currentA = Math.max(currentA - slewA, Math.min(currentA + slewA, wantedA));
        SimulatedBattery.State next = battery.after(currentA, seconds, airC);
        holdingVoltage = currentA * wantedA > 0 && (next.voltageV() - boundV) * currentA > 0;
        if (holdingVoltage) {
            currentA = currentThatHoldsTheBound(seconds, airC);
            next = battery.after(currentA, seconds, airC);
        }
        battery.moveTo(next);
        if (on && next.voltageV() > protection.voltageV().high()) {
            alarm = Alarm.OVERVOLTAGE;
        } else if (on && !protection.currentA().contains(currentA)) {
            alarm = Alarm.OVERCURRENT;
        }
        on &= alarm == null;
    }

    private double currentThatHoldsTheBound(double seconds, double airC) {
        double inside = 0;
        double beyond = currentA;
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (inside + beyond) / 2;
            if ((battery.after(middle, seconds, airC).voltageV() - boundV) * middle > 0) {
                beyond = middle;
            } else {
                inside = middle;
            }
        }
        return inside;
    }
}
