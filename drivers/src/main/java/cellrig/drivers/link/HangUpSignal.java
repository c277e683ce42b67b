package cellrig.drivers.link;

import cellrig.drivers.internal.log.Log;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** jSerialComm makes the process ignore SIGHUP as it loads. This puts back what was there, so that a hang-up stops a run. */
final class HangUpSignal {
    private static final int SIGHUP = 1;
    private static final int LARGER_THAN_ANY_STRUCT = 1024;

    /** The one C function that this needs. */
    interface Posix extends Library {
        int sigaction(int signal, byte @Nullable [] action, byte @Nullable [] before);
    }

    private HangUpSignal() {}

    static void keepThrough(Runnable loading) {
        byte[] action = new byte[LARGER_THAN_ANY_STRUCT];
        Optional<Posix> saved = posix().filter(posix -> posix.sigaction(SIGHUP, null, action) == 0);
        loading.run();
        saved.ifPresent(posix -> posix.sigaction(SIGHUP, action, null));
    }

    private static Optional<Posix> posix() {
        try {
            return Platform.isWindows() ? Optional.empty() : Optional.of(Native.load("c", Posix.class));
        } catch (LinkageError e) {
            Log.of(HangUpSignal.class).warn("A hang-up will leave the run going", e);
            return Optional.empty();
        }
    }
}
