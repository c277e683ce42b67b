package cellrig.drivers.itech;

import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerReading;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Protection;
import cellrig.drivers.Setpoint;
import cellrig.drivers.link.LineClient;
import cellrig.formats.Decimals;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An ITECH source in current priority. Its pace allows five commands a tick, so while it runs, its output, its alarms
 * and its error queue are asked for in turn.
 */
final class Itech implements Cycler {
    static final Predicate<String> IDENTITY =
            Pattern.compile("ITECH.*", Pattern.CASE_INSENSITIVE).asMatchPredicate();

    private static final String NUMBER = "[-+]?\\d{1,9}(\\.\\d*)?([eE][-+]?\\d{1,2})?";

    private static final Map<Integer, String> ALARMS_BY_BIT = new TreeMap<>(Map.of(
            0,
            "overvoltage",
            1,
            "overcurrent",
            2,
            "sink overcurrent",
            3,
            "overpower",
            4,
            "sink overpower",
            5,
            "undervoltage",
            6,
            "overtemperature",
            8,
            "sense fault",
            10,
            "reversed polarity",
            13,
            "protection"));

    private final LineClient scpi;
    private final ItechFamily family;
    private final Ratings ratings;
    private final double ratedW;
    /** What was last sent for each setting. A set command has no reply, so a lost one shows only in the readings. */
    private final Map<String, String> sent = new HashMap<>();

    private boolean switchedOn;
    private boolean outputOn;
    private @Nullable String alarm;
    private int turn;

    Itech(LineClient scpi, ItechFamily family, Ratings ratings, double ratedW) {
        this.scpi = scpi;
        this.family = family;
        this.ratings = ratings;
        this.ratedW = ratedW;
    }

    @Override
    public String identify() throws DeviceException {
        return scpi.ask("*IDN?", IDENTITY).replaceAll("\\P{Print}", "");
    }

    @Override
    public Ratings ratings() {
        return ratings;
    }

    @Override
    public CyclerReading read() throws DeviceException {
        try {
            double[] measured = family == ItechFamily.IT6000C
                    ? new double[] {number("MEAS:VOLT"), number("MEAS:CURR")}
                    : Arrays.stream(scpi.ask("FETC?", reply -> reply.matches(NUMBER + "(, ?" + NUMBER + "){4}"))
                                    .split(",", -1))
                            .mapToDouble(Double::parseDouble)
                            .toArray();
            askInTurn();
            return CyclerReading.of(measured[0], measured[1], outputOn, alarm);
        } catch (DeviceException e) {
            // Whatever lost this reply may have lost a command too.
            sent.clear();
            throw e;
        }
    }

    @Override
    public void arm(Protection protection) throws DeviceException {
        switchOff();
        // Changing the priority overwrites the limits, so it comes first.
        for (String command : List.of("SYST:CLE", "OUTP:PROT:CLE", "FUNC CURR", "FUNC:MODE FIXED")) {
            if (family == ItechFamily.IT6000C || !(command.startsWith("OUTP") || command.startsWith("FUNC:"))) {
                scpi.send(command);
            }
        }
        if (!scpi.ask("FUNC?", reply -> reply.matches("[A-Za-z]+")).regionMatches(true, 0, "CURR", 0, 4)) {
            throw new DeviceException("the source did not go into current priority");
        }
        sent.clear();
        ensure("CURR", 0);
        ensure(family.ceiling, protection.voltageV().high());
        ensure(family.floor, protection.voltageV().low());
        ensure(family.sourcePower, ratedW);
        ensure("POW:LIM:NEG", -ratedW);
        ensure("VOLT:PROT", protection.voltageV().high());
        ensure("VOLT:UND:PROT", protection.voltageV().low());
        ensure(
                "CURR:PROT",
                Math.min(ratings.currentA(), protection.overcurrentA().magnitude()));
        ensure("OUTP:PROT:WDOG:DEL", (double) protection.watchdog().toSeconds());
        for (String guard : List.of("VOLT:PROT", "VOLT:UND:PROT", "CURR:PROT", "OUTP:PROT:WDOG")) {
            scpi.send(guard + ":STAT ON");
            if (!isOn(guard + ":STAT")) {
                throw new DeviceException("the source did not switch on " + guard);
            }
        }
        alarm = queuedError();
        if (alarm != null) {
            throw new DeviceException("the source reports " + alarm + "; check 'family' and the ratings");
        }
    }

    @Override
    public void apply(Setpoint setpoint) throws DeviceException {
        if (setpoint.currentA() != 0) {
            set(setpoint.currentA() > 0 ? family.ceiling : family.floor, setpoint.boundV());
        }
        set("CURR", setpoint.currentA());
        if (!switchedOn) {
            scpi.send("OUTP ON");
            switchedOn = true;
            outputOn = true;
        }
    }

    @Override
    public void switchOff() throws DeviceException {
        switchedOn = false;
        scpi.send("OUTP OFF");
        // After a restart it takes commands only in remote again.
        scpi.send("SYST:REM");
        scpi.send("OUTP OFF");
    }

    @Override
    public void release() throws DeviceException {
        for (String command : List.of("CURR 0", "OUTP:PROT:WDOG:STAT OFF", "SYST:LOC")) {
            scpi.send(command);
        }
    }

    @Override
    public boolean hasWatchdog() {
        return true;
    }

    @Override
    public double busiestTickInReads() {
        return family == ItechFamily.IT6000C ? 5 / 3.0 : 2;
    }

    private void askInTurn() throws DeviceException {
        switch (switchedOn ? ++turn % 3 : 0) {
            case 0 -> outputOn = isOn("OUTP");
            case 1 -> alarm = alarm == null ? queuedError() : alarm;
            default -> {
                // The alarm bits are known only for the one family. On the other, a trip shows as the output going off.
                int bits = family == ItechFamily.IT6000C ? (int) number("STAT:QUES:COND") : 0;
                String named = ALARMS_BY_BIT.entrySet().stream()
                        .filter(bit -> (bits >>> bit.getKey() & 1) == 1)
                        .map(Map.Entry::getValue)
                        .collect(Collectors.joining(", "));
                alarm = named.isEmpty() ? alarm : named;
            }
        }
    }

    private @Nullable String queuedError() throws DeviceException {
        String error = scpi.ask("SYST:ERR?", reply -> reply.matches("[-+]?\\d+, ?\\p{Print}*"));
        return error.matches("[-+]?0,.*") ? null : "error " + error;
    }

    private void set(String setting, double value) throws DeviceException {
        String text = Decimals.significant(Decimals.round(value, 6), 7);
        if (!text.equals(sent.remove(setting))) {
            scpi.send(setting + " " + text);
        }
        sent.put(setting, text);
    }

    private void ensure(String setting, double value) throws DeviceException {
        set(setting, value);
        double found = number(setting);
        if (Math.abs(found - value) > 0.011 + 0.001 * Math.abs(value)) {
            throw new DeviceException("the source's " + setting + " reads " + found + " after "
                    + Decimals.significant(value, 7) + " was sent");
        }
    }

    private double number(String setting) throws DeviceException {
        return Double.parseDouble(scpi.ask(setting + "?", reply -> reply.matches(NUMBER)));
    }

    private boolean isOn(String setting) throws DeviceException {
        return scpi.ask(setting + "?", reply -> reply.matches("(?i)[01]|ON|OFF"))
                .matches("(?i)1|ON");
    }
}
