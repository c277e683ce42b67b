package cellrig.drivers;

import cellrig.drivers.emulation.Emulator;
import cellrig.drivers.link.Address;
import cellrig.drivers.link.Links;
import cellrig.formats.YamlMap;
import java.util.List;

/**
 * A family of devices, as a rig file names it under {@code driver}.
 *
 * @param <D> the kind of device
 * @param <S> the simulated device that its emulator stands in front of
 */
public interface Driver<D extends Device, S> {
    /** Checks a device's settings, and touches nothing. */
    Attachment<D, S> read(YamlMap settings);

    /** One device as the rig file describes it. */
    interface Attachment<D extends Device, S> {
        /** Opens the device's ports, and sends nothing. */
        D connect(Links links) throws DeviceException;

        /** Stands in for the device on the wire, with a simulated one behind it. */
        List<EmulatedPort> emulate(S simulated);
    }

    /** An emulator, the address that it replaces, and the setting that holds the port of that address. */
    record EmulatedPort(String key, Address address, Emulator emulator) {}
}
