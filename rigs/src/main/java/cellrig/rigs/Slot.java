package cellrig.rigs;

import static java.util.Objects.requireNonNull;

import cellrig.drivers.Device;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Driver;
import cellrig.drivers.emulation.EmulatorHost;
import cellrig.drivers.link.Address;
import cellrig.drivers.link.Links;
import cellrig.formats.YamlMap;
import cellrig.formats.YamlValue;
import java.io.IOException;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One device's entry in a rig file.
 *
 * @param attachment null for the driver {@code sim}, which needs no wire
 */
record Slot<D extends Device, S extends D>(YamlMap settings, Driver.@Nullable Attachment<D, S> attachment) {
    private static final String SIMULATED = "sim";

    static <D extends Device, S extends D> Slot<D, S> read(YamlValue value, Map<String, Driver<D, S>> drivers) {
        YamlMap settings = value.map();
        Map<String, Optional<Driver<D, S>>> choices = new HashMap<>(Map.of(SIMULATED, Optional.empty()));
        drivers.forEach((name, driver) -> choices.put(name, Optional.of(driver)));
        return settings.required("driver", SIMULATED)
                .choice(choices)
                .map(driver -> new Slot<>(settings, driver.read(settings)))
                .orElseGet(() -> new Slot<>(settings.only("driver"), null));
    }

    Rig.Kind kind() {
        if (attachment == null) {
            return Rig.Kind.SIMULATED;
        }
        boolean emulated = settings.optional("host")
                .or(() -> settings.optional("port"))
                .filter(address -> address.text().equals(Address.EMULATED))
                .isPresent();
        return emulated ? Rig.Kind.EMULATED : Rig.Kind.REAL;
    }

    D connect(Links links) throws DeviceException {
        return requireNonNull(attachment).connect(links);
    }

    /** Serves this device's emulator, and gives the settings that reach it. */
    String serve(S simulated, EmulatorHost host) throws IOException {
        if (attachment == null) {
            throw settings.location()
                    .error(
                            "the driver 'sim' has no wire protocol to serve",
                            "Use a rig with real drivers, such as 'sim-modbus'.");
        }
        Map<String, String> changes = new HashMap<>();
        for (Driver.EmulatedPort port : attachment.emulate(simulated)) {
            if (port.address() instanceof Address.Tcp) {
                changes.put("host", InetAddress.getLoopbackAddress().getHostAddress());
                changes.put(port.key(), Integer.toString(host.serveTcp(port.emulator())));
            } else {
                changes.put(port.key(), host.serveSerial(port.emulator()));
                // A pseudo-terminal has no adapter to echo.
                settings.optional("echo").ifPresent(echo -> changes.put("echo", "false"));
            }
        }
        return settings.toYaml(changes);
    }
}
