package cellrig.drivers.samwon;

import cellrig.drivers.Chamber;
import cellrig.drivers.emulation.LineEmulator;
import cellrig.drivers.internal.chamber.SwitchedChamber;
import cellrig.drivers.sim.SimulatedChamber;
import java.time.Duration;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A Samwon controller in front of a simulated chamber. These are assumptions: it has been started by hand, unless the
 * rig file asks to start it; its status bits; the TEMI models' names; and that a broken sensor reads 7FFF.
 */
final class SamwonEmulator extends LineEmulator {
    private static final Duration REPLY_TIME = Duration.ofMillis(10);

    private final SamwonDriver.Settings settings;
    private final SamwonModel model;
    private final SwitchedChamber chamber;

    SamwonEmulator(SamwonDriver.Settings settings, SimulatedChamber chamber) {
        this.settings = settings;
        this.chamber = new SwitchedChamber(chamber, !settings.starts());
        model = settings.model();
    }

    @Override
    public boolean hasChecksum() {
        return settings.frame().withSum();
    }

    @Override
    public Duration delay() {
        return REPLY_TIME;
    }

    @Override
    protected String answer(String line) {
        PcLink frame = settings.frame();
        return frame.isAddressedBy(line)
                ? frame.wrap(frame.unwrap(line).map(this::reply).orElse("NG11"))
                : "";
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
        return text.equals("AMI") ? "AMI,OK," + name() + "  V00-R00" : "NG01";
    }

    private String name() {
        return switch (model) {
            case TEMI880 -> "TEMI-880";
            case TEMI2500 -> "TEMI-2000";
            case TEMP2500 -> "TEMP-2000";
        };
    }

    private String write(int number, short value) {
        if (number == model.setpoint) {
            return chamber.set(value / settings.countsPerK()) ? "WSD,OK" : "NG00";
        }
        if (number == model.command && (value == SamwonModel.RUN || value == SamwonModel.STOP)) {
            chamber.setRunning(value == SamwonModel.RUN);
            return "WSD,OK";
        }
        return number == model.mode && value == SamwonModel.FIXED_MODE ? "WSD,OK" : "NG02";
    }

    private long register(int number) {
        Chamber.Reading now = chamber.read();
        if (number == SamwonModel.TEMPERATURE) {
            return Double.isNaN(now.temperatureC()) ? Short.MAX_VALUE : counts(now.temperatureC());
        }
        if (number == SamwonModel.STATUS) {
            return now.stopped() ? SamwonModel.STATUS_STOPPED : SamwonModel.STATUS_FIXED;
        }
        return number == model.setpoint ? counts(now.setpointC()) : number == model.mode ? SamwonModel.FIXED_MODE : 0;
    }

    private long counts(double celsius) {
        return Math.round(settings.countsPerK() * celsius);
    }
}
