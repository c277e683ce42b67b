package cellrig.drivers.itech;

import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerReading;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Instrument;
import cellrig.drivers.Protection;
import cellrig.drivers.Setpoint;
import cellrig.drivers.link.Link;
import cellrig.drivers.time.MonotonicClock;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An ITECH source in current priority. Its pace allows five commands a tick, so at a short period its output, its
 * alarms and its error queue are asked for in turn.
 */
final class Itech implements Cycler {
    /** A {@code MEAS} query took up to 0.4 s on a real IT6054C, and that source's driver allows this. */
    private static final Duration MEASURE_TIMEOUT = Duration.ofMillis(1500);
    /** For both of a reading's {@code MEAS} queries. */
    private static final double MEASURE_S = 0.8;
    /** Readings this far apart leave time to ask for all three states. */
    private static final Duration UNHURRIED = Duration.ofMillis(450);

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

    private final ItechSettings settings;
    private final Link link;
    private final MonotonicClock clock;
    /** What was last sent for each setting. A set command has no reply, so a lost one shows only in the readings. */
    private final Map<String, String> sent = new HashMap<>();

    private ItechScpi scpi;
    /** Whether it answers {@code FETC?}. Null until that has been tried. */
    private @Nullable Boolean fetches;

    private boolean armed;
    private boolean switchedOn;
    private boolean outputOn;
    private @Nullable String alarm;
    private int turn;
    private long readNanos;

    Itech(ItechSettings settings, Link link, MonotonicClock clock) {
        this.settings = settings;
        this.link = link;
        this.clock = clock;
        Link.Pace pace = settings.pace();
        if (settings.family() == ItechFamily.IT6000C) {
            pace = new Link.Pace(pace.gap(), Collections.max(List.of(pace.timeout(), MEASURE_TIMEOUT)));
        } else {
            fetches = true;
        }
        scpi = new ItechScpi(link, pace);
    }

    @Override
    public String identify() throws DeviceException {
        return scpi.identity();
    }

    @Override
    public Ratings ratings() throws DeviceException {
        return new Ratings(rating(settings.ratedV(), "VOLT"), rating(settings.ratedA(), "CURR"));
    }

    @Override
    public Instrument instrument() throws DeviceException {
        Instrument usual = Instrument.usual(ratings());
        return fetches()
                ? usual
                : new Instrument(usual.voltage(), usual.current(), usual.temperature(), usual.delayS(), MEASURE_S);
    }

    @Override
    public CyclerReading read() throws DeviceException {
        boolean unhurried = clock.nanos() - readNanos > UNHURRIED.toNanos();
        readNanos = clock.nanos();
        try {
            double[] measured =
                    fetches() ? scpi.fetch() : new double[] {scpi.number("MEAS:VOLT?"), scpi.number("MEAS:CURR?")};
            // An output that reads off may be about to come on, or an alarm may say why, so neither waits for its turn.
            for (int asked = 0; asked < (switchedOn && (unhurried || !outputOn) ? 3 : 1); asked++) {
                askInTurn();
            }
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
        // Trying it later would leave an error in the queue.
        fetches();
        new ItechSetup(scpi, settings, clock)
                .apply(protection, ratings().currentA(), rating(settings.ratedW(), "POW:LIM"));
        sent.clear();
        alarm = null;
        armed = true;
    }

    @Override
    public void apply(Setpoint setpoint) throws DeviceException {
        if (!armed) {
            throw new IllegalStateException("not armed");
        }
        if (setpoint.currentA() != 0) {
            set(setpoint.currentA() > 0 ? settings.family().ceiling : settings.family().floor, setpoint.boundV());
        }
        set("CURR", setpoint.currentA());
        if (!switchedOn) {
            scpi.send("OUTP ON");
            switchedOn = true;
        }
    }

    @Override
    public void switchOff() throws DeviceException {
        armed = false;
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
        return Boolean.FALSE.equals(fetches) ? 1.1 : 2;
    }

    private boolean fetches() throws DeviceException {
        if (fetches == null) {
            fetches = settings.mayFetch() && answersFetch();
        }
        return fetches;
    }

    /** No source confirms it on the IT6000C. Where it answers quickly, the long timeout is no longer needed. */
    private boolean answersFetch() throws DeviceException {
        scpi.drainErrors();
        // A silence with no error in the queue may have been a lost frame.
        for (int attempt = 0; attempt < 2; attempt++) {
            long startNanos = clock.nanos();
            try {
                scpi.fetch();
                if (clock.nanos() - startNanos < settings.pace().timeout().toNanos()) {
                    scpi = new ItechScpi(link, settings.pace());
                }
                return true;
            } catch (DeviceException unanswered) {
                if (scpi.drainErrors()) {
                    return false;
                }
            }
        }
        return false;
    }

    private double rating(Optional<Double> stated, String setting) throws DeviceException {
        return stated.isPresent() ? stated.get() : scpi.number(setting + "? MAX");
    }

    private void askInTurn() throws DeviceException {
        switch (switchedOn ? ++turn % 3 : 0) {
            case 0 -> outputOn = scpi.isOn("OUTP");
            case 1 -> alarm = alarm == null ? scpi.queuedError() : alarm;
            default -> {
                // The alarm bits are known only for the one family. On the others, a trip shows as the output going
                // off.
                int bits = settings.family() == ItechFamily.IT6000C ? (int) scpi.number("STAT:QUES:COND?") : 0;
                String named = ALARMS_BY_BIT.entrySet().stream()
                        .filter(bit -> (bits >>> bit.getKey() & 1) == 1)
                        .map(Map.Entry::getValue)
                        .collect(Collectors.joining(", "));
                alarm = named.isEmpty() ? alarm : named;
            }
        }
    }

    private void set(String setting, double value) throws DeviceException {
        String text = ItechScpi.text(value);
        if (!text.equals(sent.remove(setting))) {
            scpi.send(setting + " " + text);
        }
        sent.put(setting, text);
    }
}
