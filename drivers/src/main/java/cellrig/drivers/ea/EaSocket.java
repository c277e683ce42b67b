package cellrig.drivers.ea;

import cellrig.drivers.emulation.Emulator;
import java.time.Duration;
import java.util.Optional;

/** An emulated PSB's TCP port, which closes a connection that has been idle. */
record EaSocket(Emulator port) implements Emulator {
    /** The device's default. */
    static final Duration LONGEST_IDLE = Duration.ofSeconds(5);

    @Override
    public int frameLength(byte[] bytes, int length) {
        return port.frameLength(bytes, length);
    }

    @Override
    public byte[] answer(byte[] request) {
        return port.answer(request);
    }

    @Override
    public boolean hasChecksum() {
        return port.hasChecksum();
    }

    @Override
    public Optional<Duration> longestIdle() {
        return Optional.of(LONGEST_IDLE);
    }
}
