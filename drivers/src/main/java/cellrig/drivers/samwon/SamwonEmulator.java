package cellrig.drivers.samwon;

import cellrig.drivers.Chamber;
import cellrig.drivers.DeviceException;
import cellrig.drivers.emulation.LineEmulator;
import cellrig.drivers.sim.SimulatedChamber;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A Samwon controller in front of a simulated chamber. It assumes silence after a frame that it cannot check. */
final class SamwonEmulator extends LineEmulator {
    private final SamwonDriver.Settings settings;
    private final SimulatedChamber chamber;

    SamwonEmulator(SamwonDriver.Settings settings, SimulatedChamber chamber) {
        this.settings = settings;
        this.chamber = chamber;
    }

    @Override
    public boolean hasChecksum() {
        return settings.frame().withSum();
    }

    @Override
    protected String answer(String line) {
        return settings.frame()
                .unwrap(line)
                .map(text -> settings.frame().wrap(reply(text)))
                .orElse("");
    }

    private String reply(String text) {
        String[] fields = text.split(",", -1);
        if (text.matches("RSD,\\d\\d,\\d{4}")) {
            int first = Integer.parseInt(fields[2]);
            return IntStream.range(first, first + Integer.parseInt(fields[1]))
                    .mapToObj(number -> String.format(Locale.ROOT, ",%04X", register(number) & 0xFFFF))
                    .collect(Collectors.joining("", "RSD,OK", ""));
        }
        if (text.matches("WSD,\\d\\d,\\d{4}(,\\p{XDigit}{4})+")) {
            return write(Integer.parseInt(fields[2]), (short) Integer.parseInt(fields[3], 16));
        }
        return text.equals("AMI") ? "AMI,OK,emulator" : "NG01";
    }

    private String write(int number, short value) {
        try {
            if (number == settings.model().setpoint) {
                chamber.setTemperature(value / settings.countsPerK());
            }
            return number == settings.model().setpoint || number == settings.model().command ? "WSD,OK" : "NG02";
        } catch (DeviceException outOfRange) {
            return "NG00";
        }
    }

    private long register(int number) {
        Chamber.Reading now = chamber.read();
        return Math.round(settings.countsPerK()
                * (number == SamwonModel.TEMPERATURE
                        ? now.temperatureC()
                        : number == settings.model().setpoint ? now.setpointC() : 0));
    }
}
