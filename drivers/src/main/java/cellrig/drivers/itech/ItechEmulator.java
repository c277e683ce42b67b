package cellrig.drivers.itech;

import cellrig.drivers.CyclerReading;
import cellrig.drivers.Protection;
import cellrig.drivers.emulation.LineEmulator;
import cellrig.drivers.sim.SimulatedCycler;
import cellrig.formats.Decimals;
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
 * An ITECH source in front of a simulated cycler. It assumes SCPI's usual error numbers, that settings need remote
 * control, and that any command feeds the watchdog.
 */
final class ItechEmulator extends LineEmulator {
    private static final int LONGEST_QUEUE = 16;

    private final ItechFamily family;
    private final SimulatedCycler cycler;
    private final Map<String, Double> settings = new HashMap<>();
    private final Deque<String> errors = new ArrayDeque<>();
    private boolean remote;
    private boolean currentPriority;

    ItechEmulator(ItechFamily family, SimulatedCycler cycler) {
        this.family = family;
        this.cycler = cycler;
        Stream.of(
                        "CURR",
                        family.ceiling,
                        family.floor,
                        family.sourcePower,
                        "POW:LIM:NEG",
                        "OUTP:PROT:WDOG:DEL",
                        "OUTP:PROT:WDOG:STAT")
                .forEach(name -> settings.put(name, 0.0));
        Stream.of("VOLT:PROT", "VOLT:UND:PROT", "CURR:PROT")
                .flatMap(name -> Stream.of(name, name + ":STAT"))
                .forEach(name -> settings.put(name, 0.0));
    }

    @Override
    protected String answer(String line) {
        remote &= cycler.feedWatchdog() != SimulatedCycler.Lapse.RESTART;
        String command = line.toUpperCase(Locale.ROOT);
        if (command.endsWith("?")) {
            Optional<String> reply = query(command.substring(0, command.length() - 1));
            return reply.map(text -> text + "\n").orElseGet(() -> fail("-113,\"Undefined header\""));
        }
        remote |= command.equals("SYST:REM");
        return remote || command.equals("OUTP OFF") ? obey(command) : fail("-221,\"Settings conflict\"");
    }

    private Optional<String> query(String name) {
        boolean older = family == ItechFamily.IT6000C;
        return Optional.ofNullable(
                switch (name) {
                    case "*IDN" -> "ITECH Electronics,emulator,0,0";
                    case "FUNC" -> currentPriority ? "CURRent" : "VOLTage";
                    case "OUTP" -> cycler.isOn() ? "1" : "0";
                    case "SYST:ERR" -> errors.isEmpty() ? "0,\"No error\"" : errors.remove();
                    case "MEAS:VOLT" -> older ? text(cycler.measure().voltageV()) : null;
                    case "MEAS:CURR" -> older ? text(cycler.measure().currentA()) : null;
                    case "STAT:QUES:COND" ->
                        cycler.alarm() == null ? "0" : cycler.alarm() == SimulatedCycler.Alarm.OVERVOLTAGE ? "1" : "2";
                    case "FETC" -> {
                        CyclerReading now = cycler.measure();
                        yield older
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
            case "SYST:REM", "FUNC:MODE" -> {}
            case "SYST:LOC" -> remote = false;
            case "SYST:CLE" -> errors.clear();
            case "OUTP:PROT:CLE" -> cycler.clearAlarm();
            case "OUTP" -> cycler.setOutput(command.matches("OUTP (ON|1)") && currentPriority);
            case "FUNC" -> {
                currentPriority = command.startsWith("FUNC CURR");
                // Changing the priority overwrites the limits.
                settings.put(family.ceiling, 0.0);
                settings.put(family.floor, 0.0);
            }
            default -> {
                if (words.length < 2 || !settings.containsKey(words[0]) || !words[1].matches("-?\\d{1,9}(\\.\\d+)?")) {
                    return fail("-113,\"Undefined header\"");
                }
                settings.put(words[0], Double.parseDouble(words[1]));
            }
        }
        double wantedA = setting("CURR");
        cycler.regulate(
                setting(wantedA > 0 ? family.ceiling : family.floor),
                new Range(Math.min(0, wantedA), Math.max(0, wantedA)));
        cycler.protect(new Protection(
                new Range(0, guard("VOLT:PROT")),
                new Range(-guard("CURR:PROT"), guard("CURR:PROT")),
                Duration.ofSeconds((long) (setting("OUTP:PROT:WDOG:STAT") * setting("OUTP:PROT:WDOG:DEL")))));
        return "";
    }

    private String fail(String error) {
        if (errors.size() < LONGEST_QUEUE) {
            errors.add(error);
        }
        return "";
    }

    private double guard(String name) {
        return setting(name + ":STAT") == 0 ? Double.MAX_VALUE : setting(name);
    }

    private double setting(String name) {
        return settings.getOrDefault(name, 0.0);
    }

    private static String text(double value) {
        return Decimals.significant(Decimals.round(value, 6), 7);
    }
}
