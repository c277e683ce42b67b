package cellrig.drivers.time;

import static java.util.Objects.requireNonNull;

import cellrig.drivers.internal.log.Log;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.Optional;

/**
 * Asks Linux for short time slices. From 6.12 on, a thread that has them runs as it wakes, and does not wait out the
 * slice of a compiler or a dashboard. It needs no privilege and gives no larger share. Elsewhere nothing changes.
 */
public final class PromptWaking {
    private static final long SLICE_NANOS = 100_000;

    // struct sched_attr, as sched_setattr(2) gives it
    private static final int ATTR_BYTES = 48;
    private static final int POLICY_AT = 4;
    private static final int FLAGS_AT = 8;
    private static final int RUNTIME_AT = 24;
    private static final int SCHED_OTHER = 0;
    private static final long RESET_ON_FORK = 1;

    /** The numbers of sched_setattr. That of sched_getattr is the next. */
    private static final Map<String, Long> SET_ATTR = Map.of("x86-64", 314L, "aarch64", 274L);

    private static final Optional<Posix> POSIX = load();

    /** Older C libraries have no function of their own for these calls. */
    interface Posix extends Library {
        NativeLong syscall(long number, long thread, byte[] attr, long third, long fourth);
    }

    private PromptWaking() {}

    /** For the calling thread alone, and not for those that it starts. A policy that the user chose stands. */
    public static void request() {
        POSIX.ifPresent(posix -> {
            long set = requireNonNull(SET_ATTR.get(Platform.ARCH));
            ByteBuffer attr = ByteBuffer.allocate(ATTR_BYTES).order(ByteOrder.nativeOrder());
            if (posix.syscall(set + 1, 0, attr.array(), ATTR_BYTES, 0).intValue() == 0
                    && attr.getInt(POLICY_AT) == SCHED_OTHER) {
                posix.syscall(
                        set,
                        0,
                        attr.putLong(FLAGS_AT, RESET_ON_FORK)
                                .putLong(RUNTIME_AT, SLICE_NANOS)
                                .array(),
                        0,
                        0);
            }
        });
    }

    private static Optional<Posix> load() {
        try {
            return Platform.isLinux() && SET_ATTR.containsKey(Platform.ARCH)
                    ? Optional.of(Native.load("c", Posix.class))
                    : Optional.empty();
        } catch (LinkageError e) {
            Log.of(PromptWaking.class).warn("Ticks keep the usual time slice", e);
            return Optional.empty();
        }
    }
}
