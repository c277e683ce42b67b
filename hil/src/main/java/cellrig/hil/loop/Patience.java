package cellrig.hil.loop;

import cellrig.drivers.DeviceException;
import cellrig.drivers.time.MonotonicClock;
import java.time.Duration;

/** Asks again when a device fails outside the ticks, so that lost frames between two runs do not end a campaign. */
public final class Patience {
    private static final int LEAST_TRIES = 5;
    private static final int MOST_TRIES = 40;

    /** A busy computer can spoil every quick try for a second or two. */
    private static final Duration LEAST_TIME = Duration.ofSeconds(3);

    /** A call to a device that is safe to repeat. */
    public interface Question<T> {
        T ask() throws DeviceException;
    }

    private Patience() {}

    public static <T> T ask(MonotonicClock clock, Question<T> question) throws DeviceException {
        long startNanos = clock.nanos();
        for (int attempt = 1; ; attempt++) {
            try {
                return question.ask();
            } catch (DeviceException e) {
                if (attempt == MOST_TRIES
                        || (attempt >= LEAST_TRIES && clock.nanos() - startNanos >= LEAST_TIME.toNanos())) {
                    throw e;
                }
            }
        }
    }
}
