package cellrig.drivers.map;

import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerReading;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Instrument;
import cellrig.drivers.Protection;
import cellrig.drivers.Setpoint;
import cellrig.drivers.internal.sign.CurrentSign;
import cellrig.drivers.modbus.ModbusException;
import cellrig.drivers.time.MonotonicClock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A tester, driven by its register map. */
final class MappedCycler implements Cycler {
    private final CyclerMap device;
    private final RegisterMap map;
    private final MapClient client;
    private final MonotonicClock clock;
    private final CurrentSign sign;
    /** Whether the {@code arm} sequence has been sent, and nothing since has suggested local control. */
    private boolean inControl;

    private boolean armed;
    private boolean switchedOn;
    private long beatNanos;
    private int beats;

    MappedCycler(CyclerMap device, MapClient client, MonotonicClock clock) {
        this.device = device;
        this.client = client;
        this.clock = clock;
        map = device.map;
        sign = new CurrentSign(Instrument.usual(device.ratings), clock);
    }

    @Override
    public String identify() throws DeviceException {
        return device.serialNumber.isPresent()
                ? map.name() + ", serial number " + device.serialNumber.get().ask(client)
                : map.description();
    }

    @Override
    public Ratings ratings() {
        return device.ratings;
    }

    @Override
    public CyclerReading read() throws DeviceException {
        try {
            beatIfDue();
        } catch (ModbusException refused) {
            // After a restart it is under local control. Its output is off then, and the reading should say so.
            if (mayBeOn()) {
                throw refused;
            }
        }
        client.poll();
        double currentA = client.value(map.required("current"));
        double voltageV = client.value(map.required("voltage"));
        boolean on = map.required("output_on").isOn(client.value(map.required("output_on")));
        return new CyclerReading(
                voltageV,
                map.optional("discharging")
                        .map(flag -> flag.isOn(client.value(flag)) ? 0 - Math.abs(currentA) : Math.abs(currentA))
                        .map(statedA -> sign.of(statedA, voltageV, on))
                        .orElse(currentA),
                map.optional("temperature")
                        .map(point -> point.measured(client.value(point)))
                        .orElse(Double.NaN),
                Double.NaN,
                Double.NaN,
                Double.NaN,
                on,
                map.alarms().complaint(client));
    }

    @Override
    public void arm(Protection protection) throws DeviceException {
        armed = false;
        sign.toldOff();
        client.forget();
        takeControl();
        client.perform(device.stop);
        client.write(map.required("set_current"), 0);
        Map<String, Double> settings = new TreeMap<>(Map.of(
                "overvoltage", protection.voltageV().high(),
                "undervoltage", protection.voltageV().low(),
                "overcurrent",
                        Math.min(
                                device.ratings.currentA(),
                                protection.overcurrentA().magnitude())));
        for (Map.Entry<String, Double> setting : settings.entrySet()) {
            for (MapPoint point : map.present(setting.getKey())) {
                client.ensure(point, setting.getValue());
            }
        }
        device.watchdog.set(client, protection.watchdog());
        // Until a setpoint says otherwise, the window is the limits.
        for (MapPoint point : map.present("set_max_voltage")) {
            client.write(point, protection.voltageV().high());
            client.write(map.required("set_min_voltage"), protection.voltageV().low());
        }
        beat();
        armed = true;
        switchedOn = false;
    }

    @Override
    public void apply(Setpoint setpoint) throws DeviceException {
        if (!armed) {
            throw new IllegalStateException("not armed");
        }
        MapPoint current = map.required("set_current");
        Optional<MapPoint> mode = map.optional("set_mode");
        boolean charges = setpoint.currentA() > 0;
        sign.told(boundsVoltage() ? setpoint : new Setpoint(setpoint.currentA(), Double.NaN));
        if (setpoint.currentA() != 0) {
            double wantedMode = mode.map(point -> (double) point.named(charges ? "charge" : "discharge"))
                    .orElse(0.0);
            boolean turns =
                    mode.filter(point -> !client.holds(point, wantedMode)).isPresent()
                            || map.optional("set_voltage")
                                    .filter(point -> !client.holds(point, setpoint.boundV()))
                                    .isPresent();
            // The old current must not flow in the new direction, or against the new bound.
            if (turns) {
                client.writeIfChanged(current, 0);
            }
            for (MapPoint bound : map.present("set_voltage", charges ? "set_max_voltage" : "set_min_voltage")) {
                client.writeIfChanged(bound, setpoint.boundV());
            }
            if (mode.isPresent()) {
                client.writeIfChanged(mode.get(), wantedMode);
            }
        }
        client.writeIfChanged(current, mode.isPresent() ? Math.abs(setpoint.currentA()) : setpoint.currentA());
        if (!switchedOn) {
            beatIfDue();
            client.perform(device.start);
            switchedOn = true;
        }
    }

    /**
     * A device under local control may refuse "off", or ignore it. Control is taken only if the output is still on,
     * since the sequence that does so may also clear the alarms that tell what happened.
     */
    @Override
    public void switchOff() throws DeviceException {
        boolean wasArmed = armed;
        armed = false;
        sign.toldOff();
        client.forget();
        try {
            stop();
            if (wasArmed || device.arm.isEmpty()) {
                return;
            }
        } catch (ModbusException refused) {
            inControl = false;
        }
        if (mayBeOn()) {
            try {
                takeControl();
            } finally {
                stop();
            }
        }
    }

    @Override
    public void release() throws DeviceException {
        boolean wasInControl = inControl;
        inControl = false;
        List<RegisterMap.Write> steps = new ArrayList<>(device.release);
        steps.add(0, new RegisterMap.Write(map.required("set_current"), 0));
        for (RegisterMap.Write step : steps) {
            try {
                client.write(step.point(), step.value());
            } catch (ModbusException refused) {
                // Otherwise its panel has control already.
                if (wasInControl) {
                    throw refused;
                }
            }
        }
    }

    @Override
    public boolean hasWatchdog() {
        return device.watchdog.guardsARun();
    }

    @Override
    public Optional<Duration> longestSilence() {
        return device.watchdog.longestSilence();
    }

    @Override
    public boolean boundsVoltage() {
        return !map.present("set_voltage", "set_max_voltage").isEmpty();
    }

    @Override
    public double busiestTickInReads() {
        int writes = 1
                + map.present("heartbeat", "set_max_voltage").size()
                + (map.present("set_mode", "set_voltage").isEmpty()
                        ? 0
                        : 1 + map.present("set_mode", "set_voltage").size());
        return 1 + (double) writes / client.readsPerPoll();
    }

    private void takeControl() throws DeviceException {
        client.perform(device.arm);
        inControl = true;
    }

    /** Every step is sent, since a device whose replies are lost may still obey. */
    private void stop() throws DeviceException {
        DeviceException failure = null;
        for (RegisterMap.Write step : device.stop) {
            try {
                client.write(step.point(), step.value());
            } catch (DeviceException e) {
                failure = failure == null ? e : failure;
            }
        }
        if (failure != null) {
            throw failure;
        }
    }

    private boolean mayBeOn() {
        MapPoint output = map.required("output_on");
        try {
            return output.isOn(client.readNow(output));
        } catch (DeviceException unknown) {
            return true;
        }
    }

    private void beatIfDue() throws DeviceException {
        if (armed && clock.nanos() - beatNanos >= device.watchdog.beatInterval().toNanos()) {
            beat();
        }
    }

    private void beat() throws DeviceException {
        long beganNanos = clock.nanos();
        for (MapPoint heartbeat : map.present("heartbeat")) {
            client.write(heartbeat, (beats + 1) % (heartbeat.space().isBits() ? 2 : 256));
            beats++;
        }
        beatNanos = beganNanos;
    }
}
