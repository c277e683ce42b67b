package cellrig.drivers.espec;

import cellrig.drivers.Chamber;
import cellrig.drivers.ChamberDriver;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Driver;
import cellrig.drivers.link.Address;
import cellrig.drivers.link.LineClient;
import cellrig.drivers.link.Link;
import cellrig.drivers.link.Links;
import cellrig.drivers.sim.SimulatedChamber;
import cellrig.formats.Decimals;
import cellrig.formats.YamlMap;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The settings of {@code espec}, and the driver. */
public final class EspecDriver implements ChamberDriver {
    /** The controller wants half a second after a setting. */
    private static final Link.Pace PACE = new Link.Pace(Duration.ofMillis(500), Duration.ofSeconds(3));

    private static final String NUMBER = " ?-?\\d{1,4}(\\.\\d+)?";
    private static final Predicate<String> TYPE =
            Pattern.compile("([A-Za-z]\\w*,){2,3}" + NUMBER).asMatchPredicate();
    private static final Pattern MONITOR =
            Pattern.compile("(?<temperature>" + NUMBER + "),([^,]*,)? ?(?<mode>[A-Z][A-Z ]*), ?(?<alarms>\\d{1,3})");

    @Override
    public String name() {
        return "espec";
    }

    @Override
    public Attachment<Chamber, SimulatedChamber> read(YamlMap settings) {
        Address address = Address.read(settings.only(Driver.keys("unit")), 9600, 10_001);
        Link.Pace pace = PACE.with(settings);
        String prefix =
                settings.optional("unit").map(unit -> unit.integer(1, 16) + ",").orElse("");
        return new Attachment<>() {
            @Override
            public Chamber connect(Links links) throws DeviceException {
                return new Espec(
                        new LineClient(links.open(address), pace, command -> prefix + command + "\r\n", "TYPE?", TYPE));
            }

            @Override
            public List<EmulatedPort> emulate(SimulatedChamber simulated) {
                return List.of(new EmulatedPort("port", address, new EspecEmulator(prefix, simulated)));
            }
        };
    }

    private record Espec(LineClient line) implements Chamber {
        @Override
        public String identify() throws DeviceException {
            return "Espec, type " + ask("TYPE?", TYPE);
        }

        @Override
        public Reading read() throws DeviceException {
            Matcher monitor = monitor();
            int alarms = Integer.parseInt(monitor.group("alarms"));
            return new Reading(
                    Double.parseDouble(monitor.group("temperature")),
                    temperatures()[1],
                    alarms == 0 ? null : alarms + " alarm(s); see its panel");
        }

        @Override
        public void setTemperature(double celsius) throws DeviceException {
            String mode = monitor().group("mode");
            if (mode.startsWith("RUN")) {
                throw new DeviceException("the chamber is running a program of its own; end it on the panel");
            }
            double wantedC = Decimals.round(celsius, 1);
            if (temperatures()[1] != wantedC) {
                command(String.format(Locale.ROOT, "TEMP,S%.1f", wantedC));
                if (temperatures()[1] != wantedC) {
                    throw new DeviceException("the chamber did not keep the setpoint " + wantedC + " degC");
                }
            }
            if (!mode.equals("CONSTANT")) {
                command("MODE,CONSTANT");
            }
        }

        private Matcher monitor() throws DeviceException {
            Matcher monitor = MONITOR.matcher(ask("MON?", MONITOR.asMatchPredicate()));
            if (!monitor.matches()) {
                throw new IllegalStateException("the reply was checked");
            }
            return monitor;
        }

        /** Measured, setpoint, high limit, low limit. */
        private double[] temperatures() throws DeviceException {
            return Arrays.stream(ask("TEMP?", reply -> reply.matches(NUMBER + "(," + NUMBER + "){3}"))
                            .split(",", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
        }

        private void command(String command) throws DeviceException {
            ask(
                    command,
                    reply -> reply.startsWith("OK:") && reply.replace(" ", "").endsWith(command));
        }

        private String ask(String question, Predicate<String> expected) throws DeviceException {
            String reply = line.ask(question, expected.or(text -> text.matches("NA:\\p{Print}*")));
            if (reply.startsWith("NA:")) {
                throw new DeviceException("the chamber refused '" + question + "': " + reply.substring(3));
            }
            return reply;
        }
    }
}
