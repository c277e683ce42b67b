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
 * {@code stop} switches it off. With a heartbeat, only that feeds its watchdog. If the map has both {@code arm} and
 * {@code release}, they are assumed to take and give back remote control, without which writes are refused.
 */
final class MappedCyclerEmulator {
    private final RegisterMap map;
    private final SimulatedCycler cycler;
    private final EmulatedRegisters emulated;
    private final MapWatchdog watchdog;
    private boolean remote;

    MappedCyclerEmulator(CyclerMap device, SimulatedCycler cycler) {
        this.cycler = cycler;
        map = device.map;
        emulated = map.link().emulated();
        watchdog = device.watchdog;
        // Numbered from 1, since zero is what a register that is not there reads.
        device.serialNumber.ifPresent(serial -> serial.emulate(emulated, cycler.serialNumber() + 1));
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
        device.arm.forEach(step -> emulated.onWrite(step, () -> {
            feedWatchdog();
            cycler.clearAlarm();
            remote = true;
        }));
        device.stop.forEach(step -> emulated.onWrite(step, cycler::switchOff));
        emulated.onWrite(device.start.get(device.start.size() - 1), () -> {
            feedWatchdog();
            cycler.setOutput(true);
        });
        if (!device.arm.isEmpty() && !device.release.isEmpty()) {
            emulated.onWrite(device.release.get(device.release.size() - 1), () -> remote = false);
            emulated.takeWritesOnlyIf(point ->
                    remote || device.arm.stream().anyMatch(step -> step.point().equals(point)));
        }
        watchdog.heartbeat()
                .ifPresentOrElse(
                        point -> emulated.listen(point, value -> feedWatchdog()),
                        () -> emulated.onRequest(this::feedWatchdog));
        emulated.onRead(this::measure);
    }

    EmulatedRegisters emulated() {
        return emulated;
    }

    private void feedWatchdog() {
        if (cycler.feedWatchdog() == SimulatedCycler.Lapse.RESTART) {
            remote = false;
        }
    }

    private void measure() {
        CyclerReading reading = cycler.measure();
        emulated.put(map.optional("voltage"), reading.voltageV());
        emulated.put(
                map.optional("current"),
                map.optional("discharging").isPresent() ? Math.abs(reading.currentA()) : reading.currentA());
        emulated.put(map.optional("temperature"), reading.temperatureC());
        map.alarms().emulate(emulated, reading.alarm());
        // The direction is the one that it is in now, though the size may be older.
        double trueA = cycler.trueCurrentA();
        flag("discharging", (trueA == 0 ? reading.currentA() : trueA) < 0);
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
        Duration fixed = watchdog.fixed().orElse(watchdog.heartbeat().isPresent() ? MapWatchdog.USUAL : Duration.ZERO);
        double watchdogS = setting("watchdog", fixed.toMillis() / 1000.0);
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
