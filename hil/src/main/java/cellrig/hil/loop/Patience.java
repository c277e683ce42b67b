package cellrig.hil.loop;

import cellrig.drivers.DeviceException;

/** Asks again when a device fails outside the ticks, so that one lost frame between two runs does not end a campaign. */
public final class Patience {
    private static final int TRIES = 5;

    /** A call to a device that is safe to repeat. */
    public interface Question<T> {
        T ask() throws DeviceException;
    }

    /** The same, with no answer. */
    interface Order {
        void give() throws DeviceException;
    }

    private Patience() {}

    public static <T> T ask(Question<T> question) throws DeviceException {
        for (int attempt = 1; ; attempt++) {
            try {
                return question.ask();
            } catch (DeviceException e) {
                if (attempt == TRIES) {
                    throw e;
                }
            }
        }
    }

    static void tell(Order order) throws DeviceException {
        ask(() -> {
            order.give();
            return true;
        });
    }
}
