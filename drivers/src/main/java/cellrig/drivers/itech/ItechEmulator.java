package cellrig.drivers.itech;

import static cellrig.drivers.itech.ItechScpi.text;

import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerReading;
import cellrig.drivers.Protection;
import cellrig.drivers.emulation.LineEmulator;
import cellrig.drivers.sim.SimulatedCycler;
import cellrig.formats.Range;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An ITECH source in front of a simulated cycler. It powers up in voltage priority with current limits of 1 %, a
 * slew of 0.1 s, a latched protection, and another user's list mode, sink resistance and protection delays.
 *
 * <p>It assumes SCPI's usual error numbers, that settings need remote control, that any command feeds the watchdog,
 * that a slew is a plain delay, that a protection with a long delay never acts, that either leftover mode stops the
 * current, that an IT6000C has {@code FETC?} unless the rig file says {@code fetch: false}, and that an M3400 lacks
 * what only the other families' sources name.
 */
final class ItechEmulator extends LineEmulator {
    private static final int LONGEST_QUEUE = 16;
    private static final String UNDEFINED = "-113,\"Undefined header\"";
    private static final String CONFLICT = "-221,\"Settings conflict\"";
    private static final Duration MEASURING = Duration.ofMillis(400);
    private static final double LONG_DELAY_S = 1;
    private static final int STATUS_PROTECTION = 1 << 13;

    private final ItechFamily family;
    private final SimulatedCycler cycler;
    private final Map<String, Double> settings = new HashMap<>();
    private final Deque<String> errors = new ArrayDeque<>();
    private final boolean hasFetch;
    private boolean remote;
    private boolean currentPriority;
    private boolean listMode;
    private boolean latched;
    private volatile Duration delay = Duration.ZERO;

    ItechEmulator(ItechSettings device, SimulatedCycler cycler) {
        family = device.family();
        hasFetch = device.mayFetch();
        this.cycler = cycler;
        powerUp();
    }

    @Override
    public Duration delay() {
        return delay;
    }

    @Override
    protected String answer(String line) {
        if (cycler.feedWatchdog() == SimulatedCycler.Lapse.RESTART) {
            powerUp();
        }
        String command = line.toUpperCase(Locale.ROOT);
        delay = command.startsWith("MEAS") ? MEASURING : Duration.ZERO;
        if (command.endsWith("? MAX") && family == ItechFamily.M3900) {
            return highest(command.substring(0, command.indexOf('?')));
        }
        if (command.endsWith("?")) {
            Optional<String> reply = query(command.substring(0, command.length() - 1));
            return reply.map(text -> text + "\n").orElseGet(() -> fail(UNDEFINED));
        }
        remote |= command.equals("SYST:REM");
        return remote || command.equals("OUTP OFF") ? obey(command) : fail(CONFLICT);
    }

    private void powerUp() {
        remote = false;
        currentPriority = false;
        listMode = family != ItechFamily.M3400;
        latched = true;
        preset(0, "CURR", family.ceiling, family.floor, family.sourcePower, "POW:LIM:NEG", "SENS:STAT");
        preset(0, "OUTP:PROT:WDOG:DEL", "OUTP:PROT:WDOG:STAT");
        Stream.of("VOLT:PROT", "VOLT:UND:PROT", "CURR:PROT").forEach(name -> preset(0, name, name + ":STAT"));
        preset(0.01 * cycler.ratings().currentA(), family.sourceCurrent);
        preset(-0.01 * cycler.ratings().currentA(), "CURR:LIM:NEG");
        preset(0.1, "CURR:SLEW:POS", "CURR:SLEW:NEG");
        preset(1, "SINK:RES:STAT");
        if (family != ItechFamily.M3400) {
            preset(60, "VOLT:PROT:DEL", "VOLT:UND:PROT:DEL", "CURR:PROT:DEL", "VOLT:UND:PROT:WARM");
            preset(0, "POW:PROT:STAT", "CURR:UND:PROT:STAT", "OUTP:DEL:RISE", "OUTP:DEL:FALL");
        }
        regulate();
    }

    private void preset(double value, String... names) {
        Stream.of(names).forEach(name -> settings.put(name, value));
    }

    private String highest(String name) {
        Cycler.Ratings ratings = cycler.ratings();
        return switch (name) {
            case "VOLT" -> text(ratings.voltageV()) + "\n";
            case "CURR" -> text(ratings.currentA()) + "\n";
            case "POW:LIM" -> text(ratings.voltageV() * ratings.currentA()) + "\n";
            default -> fail(UNDEFINED);
        };
    }

    private Optional<String> query(String name) {
        boolean older = family == ItechFamily.IT6000C;
        return Optional.ofNullable(
                switch (name) {
                    case "*IDN" -> "ITECH Electronics,emulator," + cycler.serialNumber() + ",0";
                    case "FUNC" -> currentPriority ? "CURRent" : "VOLTage";
                    case "OUTP" -> cycler.isOn() ? "1" : "0";
                    case "SYST:ERR" -> errors.isEmpty() ? "0,\"No error\"" : errors.remove();
                    case "MEAS:VOLT" -> older ? text(cycler.measure().voltageV()) : null;
                    case "MEAS:CURR" -> older ? text(cycler.measure().currentA()) : null;
                    case "STAT:QUES:COND" ->
                        cycler.alarm() == null
                                ? Integer.toString(latched ? STATUS_PROTECTION : 0)
                                : cycler.alarm() == SimulatedCycler.Alarm.OVERVOLTAGE ? "1" : "2";
                    case "FETC" -> {
                        CyclerReading now = cycler.measure();
                        yield !hasFetch
                                ? null
                                : text(now.voltageV()) + "," + text(now.currentA()) + ","
                                        + text(now.voltageV() * now.currentA()) + ",0,0";
                    }
                    default -> settings.containsKey(name) ? text(setting(name)) : null;
                });
    }

    private String obey(String command) {
        String[] words =
                command.replaceFirst(" ON$", " 1").replaceFirst(" OFF$", " 0").split(" ", 2);
        switch (words[0]) {
            case "SYST:REM" -> {}
            case "FUNC:MODE" -> {
                if (family == ItechFamily.M3400) {
                    return fail(UNDEFINED);
                }
                listMode = !command.endsWith("FIXED");
            }
            case "SYST:LOC" -> remote = false;
            case "SYST:CLE" -> errors.clear();
            case "OUTP:PROT:CLE" -> {
                cycler.clearAlarm();
                latched = false;
            }
            case "OUTP" -> cycler.setOutput(command.matches("OUTP (ON|1)") && currentPriority && !latched);
            case "FUNC" -> {
                currentPriority = command.startsWith("FUNC CURR");
                // Changing the priority overwrites the limits.
                settings.put(family.ceiling, 0.0);
                settings.put(family.floor, 0.0);
            }
            default -> {
                if (words.length < 2 || !settings.containsKey(words[0]) || !words[1].matches("-?\\d{1,9}(\\.\\d+)?")) {
                    return fail(UNDEFINED);
                }
                if (currentPriority && words[0].startsWith("CURR:LIM")) {
                    return fail(CONFLICT);
                }
                settings.put(words[0], Double.parseDouble(words[1]));
            }
        }
        regulate();
        return "";
    }

    private void regulate() {
        double slewS = Math.max(setting("CURR:SLEW:POS"), setting("CURR:SLEW:NEG"));
        cycler.slowByDefault(Duration.ofMillis(Math.round(1000 * slewS)), Duration.ZERO);
        double lowestA = setting("SINK:RES:STAT") == 0 ? setting("CURR:LIM:NEG") : 0;
        double wantedA = listMode ? 0 : Math.max(lowestA, Math.min(setting(family.sourceCurrent), setting("CURR")));
        cycler.regulate(
                setting(wantedA > 0 ? family.ceiling : family.floor),
                new Range(Math.min(0, wantedA), Math.max(0, wantedA)));
        cycler.protect(new Protection(
                new Range(0, guard("VOLT:PROT")),
                new Range(-guard("CURR:PROT"), guard("CURR:PROT")),
                Duration.ofSeconds((long) (setting("OUTP:PROT:WDOG:STAT") * setting("OUTP:PROT:WDOG:DEL")))));
    }

    private String fail(String error) {
        if (errors.size() < LONGEST_QUEUE) {
            errors.add(error);
        }
        return "";
    }

    private double guard(String name) {
        return setting(name + ":STAT") == 0 || setting(name + ":DEL") > LONG_DELAY_S ? Double.MAX_VALUE : setting(name);
    }

    private double setting(String name) {
        return settings.getOrDefault(name, 0.0);
    }
}
