package cellrig.drivers.ea;

import static cellrig.drivers.ea.EaRegisters.WATCHDOG_ACTIVE;
import static cellrig.drivers.ea.EaRegisters.WATCHDOG_TIME;
import static java.nio.charset.StandardCharsets.US_ASCII;

import cellrig.drivers.DeviceException;
import cellrig.drivers.link.Framer;
import cellrig.drivers.link.Link;
import cellrig.drivers.time.MonotonicClock;
import java.time.Duration;

/** The PSB's interface monitoring, which ends remote control after a silence. Only its SCPI form is documented. */
final class EaWatchdog {
    private static final int READ_BACKS = 6;
    private static final Duration READ_BACK_EVERY = Duration.ofMillis(100);

    private final MonotonicClock clock;
    private final Link link;
    private final Link.Pace pace;
    private final boolean ownSocket;
    private boolean wasOff;

    EaWatchdog(Link link, Link.Pace pace, boolean ownSocket, MonotonicClock clock) {
        this.clock = clock;
        this.link = link;
        this.pace = new Link.Pace(pace.gap(), pace.timeout().plusMillis(300));
        this.ownSocket = ownSocket;
    }

    void arm(Duration silence) throws DeviceException {
        String seconds = Long.toString(silence.toSeconds());
        try {
            reconnect();
            wasOff |= !isOn();
            send(WATCHDOG_TIME + " " + seconds);
            send(WATCHDOG_ACTIVE + " ON");
            // Writes act late.
            for (int tries = 1; !isOn() || !ask(WATCHDOG_TIME).matches(seconds + "(\\.0*)?\\s*s?"); tries++) {
                if (tries == READ_BACKS) {
                    throw new DeviceException("it reads back differently");
                }
                clock.sleep(READ_BACK_EVERY);
            }
        } catch (DeviceException e) {
            throw new DeviceException(
                    "the PSB's watchdog could not be set: " + e.getMessage()
                            + ". A PSB 9000 has one from firmware KE 2.31 on. To run without one, set 'accept_no_watchdog: true'");
        }
    }

    /** The device stores this setting, and its next user may not expect it. */
    void restore() throws DeviceException {
        if (wasOff) {
            reconnect();
            send(WATCHDOG_ACTIVE + " OFF");
            // The reply shows that the command was taken before remote control ends, over the other port.
            wasOff = isOn();
        }
    }

    /** The device closes a socket that has been idle for five seconds. */
    private void reconnect() throws DeviceException {
        if (ownSocket) {
            link.rest();
        }
    }

    private boolean isOn() throws DeviceException {
        return ask(WATCHDOG_ACTIVE).matches("(?i)ON|1");
    }

    private void send(String command) throws DeviceException {
        link.exchange(pace, conversation -> {
            conversation.send((command + "\n").getBytes(US_ASCII));
            return true;
        });
    }

    private String ask(String setting) throws DeviceException {
        return link.exchange(pace, conversation -> {
            conversation.send((setting + "?\n").getBytes(US_ASCII));
            return new String(conversation.receive(Framer.LINE), US_ASCII).strip();
        });
    }
}
