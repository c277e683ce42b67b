package cellrig.drivers.espec;

import cellrig.drivers.Chamber;
import cellrig.drivers.DeviceException;
import cellrig.drivers.emulation.LineEmulator;
import cellrig.drivers.sim.SimulatedChamber;
import java.util.Locale;

/** An Espec controller with no humidity, in front of a simulated chamber. It starts in standby. */
final class EspecEmulator extends LineEmulator {
    private final String prefix;
    private final SimulatedChamber chamber;
    private String mode = "STANDBY";

    EspecEmulator(String prefix, SimulatedChamber chamber) {
        this.prefix = prefix;
        this.chamber = chamber;
    }

    @Override
    protected String answer(String line) {
        return line.startsWith(prefix) ? reply(line.substring(prefix.length()).replace(" ", ""), line) + "\r\n" : "";
    }

    private String reply(String command, String line) {
        Chamber.Reading now = chamber.read();
        if (command.matches("TEMP,S-?\\d{1,4}\\.\\d")) {
            try {
                chamber.setTemperature(Double.parseDouble(command.substring("TEMP,S".length())));
                return "OK:" + line;
            } catch (DeviceException outOfRange) {
                return "NA:DATA OUT OF RANGE";
            }
        }
        if (command.matches("MODE,(CONSTANT|STANDBY|OFF)")) {
            mode = command.substring("MODE,".length());
            return "OK:" + line;
        }
        return switch (command) {
            case "TYPE?" -> "T,S2,160.0";
            case "MODE?" -> mode;
            case "MON?" -> String.format(Locale.ROOT, "%.1f,,%s,0", now.temperatureC(), mode);
            case "TEMP?" ->
                String.format(
                        Locale.ROOT,
                        "%.1f,%.1f,%.1f,%.1f",
                        now.temperatureC(),
                        now.setpointC(),
                        SimulatedChamber.RANGE_C.high(),
                        SimulatedChamber.RANGE_C.low());
            default -> "NA:CMD ERR";
        };
    }
}
