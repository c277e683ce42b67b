package cellrig.drivers.espec;

import cellrig.drivers.Chamber;
import cellrig.drivers.emulation.LineEmulator;
import cellrig.drivers.internal.chamber.SwitchedChamber;
import cellrig.drivers.sim.SimulatedChamber;
import java.util.Locale;

/**
 * An Espec controller with no humidity, in front of a simulated chamber. It is assumed to power up in standby, and to
 * give dashes for a broken sensor.
 */
final class EspecEmulator extends LineEmulator {
    private final String prefix;
    private final SwitchedChamber chamber;
    private boolean panelOff;

    EspecEmulator(String prefix, SimulatedChamber chamber) {
        this.prefix = prefix;
        this.chamber = new SwitchedChamber(chamber, false);
    }

    @Override
    protected String answer(String line) {
        return line.startsWith(prefix) ? reply(line.substring(prefix.length()).replace(" ", ""), line) + "\r\n" : "";
    }

    private String reply(String command, String line) {
        if (command.matches("TEMP,S-?\\d{1,4}\\.\\d")) {
            return chamber.set(Double.parseDouble(command.substring("TEMP,S".length())))
                    ? "OK:" + line
                    : "NA:DATA OUT OF RANGE";
        }
        if (command.matches("MODE,(CONSTANT|STANDBY|OFF)|POWER,(ON|OFF)")) {
            chamber.setRunning(command.endsWith("CONSTANT") || command.endsWith("ON"));
            panelOff = command.endsWith("OFF");
            return "OK:" + line;
        }
        Chamber.Reading now = chamber.read();
        String mode = panelOff ? "OFF" : now.stopped() ? "STANDBY" : "CONSTANT";
        return switch (command) {
            case "TYPE?" -> "T,S2,160.0";
            case "MODE?" -> mode;
            case "MON?" -> number(now.temperatureC()) + ",," + mode + (now.alarm() == null ? ",0" : ",1");
            case "TEMP?" ->
                String.join(
                        ",",
                        number(now.temperatureC()),
                        number(now.setpointC()),
                        number(SimulatedChamber.RANGE_C.high()),
                        number(SimulatedChamber.RANGE_C.low()));
            default -> "NA:CMD ERR";
        };
    }

    private static String number(double celsius) {
        return Double.isNaN(celsius) ? "---.-" : String.format(Locale.ROOT, "%.1f", celsius);
    }
}
