package cellrig.drivers.emulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cellrig.drivers.DeviceException;
import cellrig.drivers.link.Address;
import cellrig.drivers.link.Link;
import cellrig.drivers.link.Links;
import cellrig.formats.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A serial port that vanishes and comes back: pseudo-terminals behind a link, as in /dev/serial/by-id. */
@EnabledOnOs(OS.LINUX)
class ReplugTest {
    private static final Link.Pace PATIENT = new Link.Pace(Duration.ZERO, Duration.ofSeconds(30));
    private static final int REPLUGS = Integer.getInteger("replugs", 20);

    @TempDir
    Path folder;

    private Path byId() {
        return folder.resolve("usb-adapter");
    }

    private PseudoTerminal plugIn() throws IOException {
        PseudoTerminal terminal = new PseudoTerminal();
        Files.deleteIfExists(byId());
        Files.createSymbolicLink(byId(), Path.of(terminal.path()));
        return terminal;
    }

    private static Link open(Links links, String port) throws DeviceException {
        return links.open(new Address.Serial(port, 9600, Address.Parity.NONE, 1, false, Location.of("rig.yaml")));
    }

    private static void send(Link link, Link.Pace pace, boolean awaitsReply) throws DeviceException {
        link.exchange(pace, conversation -> {
            conversation.send(new byte[] {42});
            return awaitsReply ? conversation.receive((bytes, length) -> 1) : new byte[0];
        });
    }

    private static void assertReaches(Link link, PseudoTerminal device) throws IOException, DeviceException {
        send(link, PATIENT, false);
        byte[] heard = new byte[1];
        device.read(heard, 0, 1, System.nanoTime() + PATIENT.timeout().toNanos());
        assertThat(heard).containsExactly(42);
    }

    private static long count(String what) throws IOException {
        try (Stream<Path> entries = Files.list(Path.of("/proc/self", what))) {
            return entries.count();
        }
    }

    @Test
    void theNextExchangeReopensItAndNothingLeaks() throws IOException, DeviceException {
        try (Links links = Links.real()) {
            PseudoTerminal device = plugIn();
            Link link = open(links, byId().toString());
            long descriptors = count("fd");
            long threads = count("task");
            for (int replug = 0; replug < REPLUGS; replug++) {
                assertReaches(link, device);
                device.close();
                Files.delete(byId());
                assertThatThrownBy(() -> send(link, PATIENT, true)).hasMessageContaining("the port is gone");
                assertThatThrownBy(() -> send(link, PATIENT, true)).hasMessageContaining("cannot be opened again");
                device = plugIn();
            }
            assertReaches(link, device);
            // The slack is for the JVM's own.
            assertThat(count("fd")).isLessThan(descriptors + 10);
            assertThat(count("task")).isLessThan(threads + 10);
            device.close();
        }
    }

    @Test
    void aSilentPortIsGivenUpWithItsLockOnceTheLinkPointsElsewhere() throws IOException, DeviceException {
        try (PseudoTerminal old = plugIn();
                Links links = Links.real();
                Links others = Links.real()) {
            Link link = open(links, byId().toString());
            try (PseudoTerminal fresh = plugIn()) {
                assertThatThrownBy(() -> send(link, new Link.Pace(Duration.ZERO, Duration.ofMillis(200)), true))
                        .isInstanceOf(DeviceException.class);
                assertReaches(link, fresh);
                assertReaches(open(others, old.path()), old);
            }
        }
    }
}
