package cellrig.drivers.ea;

import static java.nio.charset.StandardCharsets.US_ASCII;

import cellrig.drivers.emulation.Emulator;
import cellrig.drivers.link.Framer;
import cellrig.drivers.modbus.Framing;
import cellrig.drivers.modbus.ModbusServer;

/** An emulated PSB's serial port or SCPI socket, where the first byte tells a Modbus RTU frame from a line of SCPI. */
final class EaMixedPort implements Emulator {
    private static final int FIRST_SCPI_BYTE = '*';

    private final EaPsbEmulator device;
    private final ModbusServer modbus;

    EaMixedPort(EaPsbEmulator device) {
        this.device = device;
        modbus = new ModbusServer(Framing.RTU, device);
    }

    @Override
    public int frameLength(byte[] bytes, int length) {
        return (isScpi(bytes) ? Framer.LINE : modbus).frameLength(bytes, length);
    }

    @Override
    public byte[] answer(byte[] request) {
        return isScpi(request)
                ? device.scpi(new String(request, US_ASCII).strip()).getBytes(US_ASCII)
                : modbus.answer(request);
    }

    private static boolean isScpi(byte[] bytes) {
        return (bytes[0] & 0xFF) >= FIRST_SCPI_BYTE;
    }

    @Override
    public boolean hasChecksum() {
        return true;
    }
}
