package cellrig.drivers.samwon;

import cellrig.drivers.Chamber;
import cellrig.drivers.ChamberDriver;
import cellrig.drivers.DeviceException;
import cellrig.drivers.link.Address;
import cellrig.drivers.link.LineClient;
import cellrig.drivers.link.Link;
import cellrig.drivers.link.Links;
import cellrig.drivers.sim.SimulatedChamber;
import cellrig.formats.YamlMap;
import cellrig.formats.YamlValue;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** The settings of {@code samwon}, and the driver. */
public final class SamwonDriver implements ChamberDriver {
    private static final Link.Pace PACE = new Link.Pace(Duration.ofMillis(50), Duration.ofSeconds(1));

    /** {@code starts} sends the run command, which rests on one source alone. */
    record Settings(SamwonModel model, PcLink frame, double countsPerK, boolean starts) {}

    @Override
    public String name() {
        return "samwon";
    }

    @Override
    public Attachment<Chamber, SimulatedChamber> read(YamlMap map) {
        map.only(
                "driver",
                "port",
                "baud",
                "parity",
                "stop_bits",
                "echo",
                "gap",
                "timeout",
                "unit",
                "model",
                "checksum",
                "decimals",
                "start");
        Address address = Address.serial(map, 9600);
        Link.Pace pace = PACE.with(map);
        Settings settings = new Settings(
                map.optional("model")
                        .orElseThrow(() -> map.location()
                                .error(
                                        "'model' is missing, and a wrong one would stop the chamber in place of setting it",
                                        "Give temi880, temi2500 or temp2500, as its panel says."))
                        .choice(SamwonModel.class),
                new PcLink(
                        map.optional("unit").map(unit -> unit.integer(1, 99)).orElse(1),
                        map.optional("checksum").map(YamlValue::flag).orElse(true)),
                Math.pow(
                        10,
                        map.optional("decimals")
                                .map(count -> count.integer(0, 2))
                                .orElse(1)),
                map.optional("start").map(YamlValue::flag).orElse(false));
        return new Attachment<>() {
            @Override
            public Chamber connect(Links links) throws DeviceException {
                PcLink frame = settings.frame();
                return new Samwon(
                        new LineClient(
                                links.open(address),
                                pace,
                                frame::wrap,
                                "RSD,02,0001",
                                line -> frame.unwrap(line)
                                        .filter(text -> text.matches("RSD,OK(,\\p{XDigit}{4}){2}"))
                                        .isPresent()),
                        settings);
            }

            @Override
            public List<EmulatedPort> emulate(SimulatedChamber simulated) {
                return List.of(new EmulatedPort("port", address, new SamwonEmulator(settings, simulated)));
            }
        };
    }

    private record Samwon(LineClient line, Settings settings) implements Chamber {
        @Override
        public String identify() throws DeviceException {
            return "Samwon " + ask("AMI", "AMI\\p{Print}*").replaceFirst("^AMI,?(OK,)?", "") + ", set up as "
                    + settings.model();
        }

        @Override
        public Reading read() throws DeviceException {
            return new Reading(
                    register(SamwonModel.TEMPERATURE) / settings.countsPerK(),
                    register(settings.model().setpoint) / settings.countsPerK(),
                    null);
        }

        @Override
        public void setTemperature(double celsius) throws DeviceException {
            long wanted = Math.round(celsius * settings.countsPerK());
            if (wanted != (short) wanted) {
                throw new DeviceException(celsius + " degC does not fit the controller's register");
            }
            if (register(settings.model().setpoint) != wanted) {
                write(settings.model().setpoint, wanted);
                if (register(settings.model().setpoint) != wanted) {
                    throw new DeviceException("the controller did not keep the setpoint " + celsius + " degC");
                }
            }
            if (settings.starts()) {
                write(settings.model().command, SamwonModel.RUN);
            }
        }

        /** Register numbers are decimal, and values are hex in two's complement. */
        private short register(int number) throws DeviceException {
            return (short) Integer.parseInt(
                    ask(String.format(Locale.ROOT, "RSD,01,%04d", number), "RSD,OK,\\p{XDigit}{4}")
                            .substring("RSD,OK,".length()),
                    16);
        }

        private void write(int number, long value) throws DeviceException {
            ask(String.format(Locale.ROOT, "WSD,01,%04d,%04X", number, value & 0xFFFF), "WSD,OK");
        }

        private String ask(String question, String form) throws DeviceException {
            PcLink frame = settings.frame();
            String reply = frame.unwrap(line.ask(
                            question,
                            whole -> frame.unwrap(whole)
                                    .filter(text -> text.matches(form + "|NG\\d\\d"))
                                    .isPresent()))
                    .orElseThrow();
            if (reply.startsWith("NG")) {
                throw new DeviceException("the controller refused '" + question + "' with code " + reply.substring(2)
                        + "; check 'model' and 'checksum'");
            }
            return reply;
        }
    }
}
