package cellrig.drivers.map;

import cellrig.drivers.CyclerReading;
import cellrig.drivers.Protection;
import cellrig.drivers.sim.SimulatedCycler;
import cellrig.formats.Range;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/**
 * A simulated cycler behind a tester's register map. The last write of {@code start} switches it on, and any write of
 * {@code stop} switches it off. With a heartbeat, only that feeds its watchdog.
 */
final class MappedCyclerEmulator {
    private static final double USUAL_WATCHDOG_S = 3;

    private final RegisterMap map;
    private final SimulatedCycler cycler;
    private final EmulatedRegisters emulated;

    MappedCyclerEmulator(CyclerMap device, SimulatedCycler cycler) {
        this.cycler = cycler;
        map = device.map;
        emulated = map.emulated();
        map.present(
                        "set_current",
                        "set_mode",
                        "set_voltage",
                        "set_max_voltage",
                        "set_min_voltage",
                        "overvoltage",
                        "undervoltage",
                        "overcurrent",
                        "watchdog")
                .forEach(point -> emulated.listen(point, value -> regulate()));
        Stream.of(device.arm, device.start, device.release)
                .flatMap(List::stream)
                .forEach(step -> emulated.listen(step.point(), value -> {}));
        device.arm.forEach(step -> onWrite(step, cycler::clearAlarm));
        device.stop.forEach(step -> onWrite(step, cycler::switchOff));
        onWrite(device.start.get(device.start.size() - 1), () -> {
            cycler.feedWatchdog();
            cycler.setOutput(true);
        });
        map.optional("heartbeat")
                .ifPresentOrElse(
                        point -> emulated.listen(point, value -> cycler.feedWatchdog()),
                        () -> emulated.onRequest(cycler::feedWatchdog));
        emulated.onRead(this::measure);
    }

    EmulatedRegisters emulated() {
        return emulated;
    }

    private void onWrite(RegisterMap.Write step, Runnable action) {
        emulated.listen(step.point(), value -> {
            if (value == step.value()) {
                action.run();
            }
        });
    }

    private void measure() {
        CyclerReading reading = cycler.measure();
        emulated.put(map.optional("voltage"), reading.voltageV());
        emulated.put(
                map.optional("current"),
                map.optional("discharging").isPresent() ? Math.abs(reading.currentA()) : reading.currentA());
        emulated.put(map.optional("temperature"), reading.temperatureC());
        emulated.put(map.optional("alarm"), reading.alarm() == null ? 0 : 1);
        flag("discharging", reading.currentA() < 0);
        flag("output_on", reading.outputOn());
    }

    private void flag(String name, boolean on) {
        map.optional(name)
                .ifPresent(point ->
                        emulated.put(point, 0, (double) point.values().getOrDefault(on ? "on" : "off", on ? 1L : 0L)));
    }

    private void regulate() {
        double wantedA = setting("set_current", 0)
                * map.optional("set_mode")
                        .map(mode -> emulated.get(mode) == (double) mode.named("charge") ? 1 : -1)
                        .orElse(1);
        double boundV = setting(
                "set_voltage",
                wantedA > 0 ? setting("set_max_voltage", Double.MAX_VALUE) : setting("set_min_voltage", 0));
        cycler.regulate(boundV, new Range(Math.min(0, wantedA), Math.max(0, wantedA)));
        double mostA = protection("overcurrent");
        double watchdogS = setting("watchdog", map.optional("heartbeat").isPresent() ? USUAL_WATCHDOG_S : 0);
        cycler.protect(new Protection(
                new Range(0, protection("overvoltage")),
                new Range(-mostA, mostA),
                Duration.ofMillis(Math.round(1000 * watchdogS))));
    }

    /** A protection that has not been set is off. */
    private double protection(String name) {
        return setting(name, 0) > 0 ? setting(name, 0) : Double.MAX_VALUE;
    }

    private double setting(String name, double otherwise) {
        return map.optional(name).map(emulated::get).orElse(otherwise);
    }
}
