package cellrig.drivers.itech;

import cellrig.drivers.DeviceException;
import cellrig.drivers.link.LineClient;
import cellrig.drivers.link.Link;
import cellrig.formats.Decimals;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** ITECH's commands and the forms of their replies, at one pace. */
final class ItechScpi {
    private static final Predicate<String> IDENTITY =
            Pattern.compile("ITECH.*", Pattern.CASE_INSENSITIVE).asMatchPredicate();
    private static final String NUMBER = "[-+]?\\d{1,9}(\\.\\d*)?([eE][-+]?\\d{1,2})?";
    private static final int MOST_ERRORS = 40;

    private final LineClient lines;

    ItechScpi(Link link, Link.Pace pace) {
        lines = new LineClient(link, pace, command -> command + "\n", "*IDN?", IDENTITY);
    }

    static String text(double value) {
        return Decimals.significant(Decimals.round(value, 6), 7);
    }

    void send(String command) throws DeviceException {
        lines.send(command);
    }

    String identity() throws DeviceException {
        return lines.ask("*IDN?", IDENTITY).replaceAll("\\P{Print}", "");
    }

    double number(String question) throws DeviceException {
        return Double.parseDouble(lines.ask(question, reply -> reply.matches(NUMBER)));
    }

    String word(String question) throws DeviceException {
        return lines.ask(question, reply -> reply.matches("[A-Za-z]+"));
    }

    boolean isOn(String setting) throws DeviceException {
        return lines.ask(setting + "?", reply -> reply.matches("(?i)[01]|ON|OFF"))
                .matches("(?i)1|ON");
    }

    /** Volts, amperes, watts, ampere-hours and watt-hours. */
    double[] fetch() throws DeviceException {
        return Arrays.stream(lines.ask("FETC?", reply -> reply.matches(NUMBER + "(, ?" + NUMBER + "){4}"))
                        .split(",", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    /** Takes the oldest error from the queue. Null if there is none. */
    @Nullable
    String queuedError() throws DeviceException {
        String error = lines.ask("SYST:ERR?", reply -> reply.matches("[-+]?\\d+, ?\\p{Print}*"));
        return error.matches("[-+]?0,.*") ? null : "error " + error;
    }

    /** Empties the queue, which needs no remote control this way. Tells whether it held anything. */
    boolean drainErrors() throws DeviceException {
        int count = 0;
        while (count < MOST_ERRORS && queuedError() != null) {
            count++;
        }
        return count > 0;
    }
}
