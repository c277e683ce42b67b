package cellrig.hil.loop;

import java.util.Locale;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;

/** What the operator asks of one channel. Any thread may ask; the channel's own thread acts, at its next tick. */
public final class Controls {
    private final Queue<Request> requests = new ConcurrentLinkedQueue<>();
    private final BooleanSupplier signalled;
    private volatile boolean stopped;

    /** Each is recorded as an event of this type. */
    public enum Action {
        STOP,
        PAUSE,
        CONTINUE,
        SKIP,
        NOTE;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private record Request(Action action, String text) {}

    public Controls(BooleanSupplier signalled) {
        this.signalled = signalled;
    }

    public void ask(Action action, String text) {
        requests.add(new Request(action, text));
        stopped |= action == Action.STOP;
    }

    /** Why the channel must stop, if it must. */
    public Optional<Verdict> interruption() {
        if (!stopped && !signalled.getAsBoolean()) {
            return Optional.empty();
        }
        return Optional.of(
                new Verdict(Outcome.INTERRUPTED, stopped ? "stopped by the operator" : "stopped by a signal"));
    }

    /** Hands over what has been asked since the last call. */
    public void drain(BiConsumer<Action, String> each) {
        for (Request request; (request = requests.poll()) != null; ) {
            each.accept(request.action(), request.text());
        }
    }
}
