package cellrig.hil.cli;

import cellrig.hil.loop.Outcome;
import java.util.concurrent.CompletableFuture;

/** Turns Ctrl-C, SIGTERM and SIGHUP into a request to stop, and holds the JVM until the command has stopped safely. */
final class StopSignal {
    private final CompletableFuture<Integer> exitCode = new CompletableFuture<>();
    private volatile boolean heeded;
    private volatile boolean raised;

    static StopSignal install() {
        StopSignal signal = new StopSignal();
        Runtime.getRuntime().addShutdownHook(new Thread(signal::onShutdown, "stop-signal"));
        return signal;
    }

    /** Promises that the command watches {@link #isRaised} from now on. Until then, a signal ends it at once. */
    void heed() {
        heeded = true;
    }

    void raise() {
        raised = true;
    }

    boolean isRaised() {
        return raised;
    }

    void done(int code) {
        exitCode.complete(code);
    }

    private void onShutdown() {
        if (!exitCode.isDone()) {
            raise();
            // Only halting can choose the exit code once shutdown has begun.
            Runtime.getRuntime().halt(heeded ? exitCode.join() : Outcome.INTERRUPTED.exitCode());
        }
    }
}
