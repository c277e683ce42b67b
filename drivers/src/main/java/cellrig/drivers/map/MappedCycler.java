package cellrig.drivers.map;

import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerReading;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Protection;
import cellrig.drivers.Setpoint;
import cellrig.drivers.time.MonotonicClock;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A tester, driven by its register map. */
final class MappedCycler implements Cycler {
    private static final long HEARTBEAT_NANOS = 500_000_000;

    private final CyclerMap device;
    private final RegisterMap map;
    private final MapClient client;
    private final MonotonicClock clock;
    private boolean armed;
    private boolean switchedOn;
    private long beatNanos;
    private int beats;

    MappedCycler(CyclerMap device, MapClient client, MonotonicClock clock) {
        this.device = device;
        this.client = client;
        this.clock = clock;
        map = device.map;
    }

    @Override
    public String identify() {
        return map.description();
    }

    @Override
    public Ratings ratings() {
        return device.ratings;
    }

    @Override
    public CyclerReading read() throws DeviceException {
        Optional<MapPoint> heartbeat = map.optional("heartbeat");
        if (armed && heartbeat.isPresent() && clock.nanos() - beatNanos >= HEARTBEAT_NANOS) {
            client.write(heartbeat.get(), ++beats % (heartbeat.get().space().isBits() ? 2 : 256));
            beatNanos = clock.nanos();
        }
        client.poll();
        double currentA = client.value(map.required("current"));
        return new CyclerReading(
                client.value(map.required("voltage")),
                map.optional("discharging")
                        .map(flag -> flag.isOn(client.value(flag)) ? 0 - Math.abs(currentA) : Math.abs(currentA))
                        .orElse(currentA),
                map.optional("temperature").map(client::value).orElse(Double.NaN),
                Double.NaN,
                Double.NaN,
                Double.NaN,
                map.required("output_on").isOn(client.value(map.required("output_on"))),
                map.optional("alarm")
                        .map(alarm -> alarm.complaint(client.value(alarm)))
                        .orElse(null));
    }

    @Override
    public void arm(Protection protection) throws DeviceException {
        client.forget();
        client.perform(device.arm);
        client.perform(device.stop);
        client.write(map.required("set_current"), 0);
        Map<String, Double> settings = new TreeMap<>(Map.of(
                "overvoltage", protection.voltageV().high(),
                "undervoltage", protection.voltageV().low(),
                "overcurrent",
                        Math.min(
                                device.ratings.currentA(),
                                protection.overcurrentA().magnitude()),
                "watchdog", (double) protection.watchdog().toSeconds()));
        for (Map.Entry<String, Double> setting : settings.entrySet()) {
            for (MapPoint point : map.present(setting.getKey())) {
                client.ensure(point, setting.getValue());
            }
        }
        // Until a setpoint says otherwise, the window is the limits.
        for (MapPoint point : map.present("set_max_voltage")) {
            client.write(point, protection.voltageV().high());
            client.write(map.required("set_min_voltage"), protection.voltageV().low());
        }
        beatNanos = clock.nanos() - HEARTBEAT_NANOS;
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
            client.perform(device.start);
            switchedOn = true;
        }
    }

    @Override
    public void switchOff() throws DeviceException {
        armed = false;
        client.perform(device.stop);
    }

    @Override
    public void release() throws DeviceException {
        client.writeIfChanged(map.required("set_current"), 0);
        client.perform(device.release);
    }

    @Override
    public boolean hasWatchdog() {
        return !map.present("watchdog", "heartbeat").isEmpty();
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
}
