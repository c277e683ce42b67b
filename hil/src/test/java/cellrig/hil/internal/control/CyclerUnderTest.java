package cellrig.hil.internal.control;

import cellrig.rigs.Cell;
import java.net.URISyntaxException;
import java.nio.file.Path;

/** Every cycler driver that can run a profile, as a rig file names it. */
enum CyclerUnderTest {
    SIM(Kind.OWN_WATCHDOG, "sim"),
    EA_SERIAL(Kind.OWN_WATCHDOG, "ea-psb, port: emulated"),
    EA_TCP(Kind.OWN_WATCHDOG, "ea-psb, host: emulated"),
    IT6000C(Kind.OWN_WATCHDOG, "itech, port: emulated, family: it6000c, <itech>"),
    IT6000C_WITHOUT_FETCH(Kind.OWN_WATCHDOG, "itech, port: emulated, family: it6000c, fetch: false, <itech>"),
    M3400(Kind.OWN_WATCHDOG, "itech, host: emulated, port: <number>, family: m3400, <itech>"),
    M3900(Kind.OWN_WATCHDOG, "itech, port: emulated, family: m3900"),
    MAP(Kind.OWN_WATCHDOG, "modbus, map: example-tester, port: emulated-bus, unit: <number>"),
    PLAIN_MAP(Kind.HOST_HELD_VOLTAGE, "modbus, map: '<map>', port: emulated-bus, unit: <number>"),
    NEWARE(Kind.SHARED_WATCHDOG, "neware-bts4000, <neware>, discharge_reads: negative"),
    NEWARE_UNSIGNED(Kind.SHARED_WATCHDOG, "neware-bts4000, <neware>, discharge_reads: positive");

    private final Kind kind;
    private final String settings;

    /** What protects the cell when the host cannot. */
    enum Kind {
        /** It holds the voltage bound too. */
        OWN_WATCHDOG,
        /** It has a watchdog of its own, but no limits. */
        HOST_HELD_VOLTAGE,
        /** It has no limits either. */
        SHARED_WATCHDOG
    }

    CyclerUnderTest(Kind kind, String settings) {
        this.kind = kind;
        this.settings = settings;
    }

    Kind kind() {
        return kind;
    }

    boolean hasWire() {
        return this != SIM;
    }

    /** Whether a reply that comes late can be told from the next one. */
    boolean knowsLateReplies() {
        return kind == Kind.OWN_WATCHDOG;
    }

    boolean hasThermometer() {
        return this == SIM || this == PLAIN_MAP;
    }

    /** The maps state ratings that only a large cell suits. */
    boolean suits(Cell cell) {
        return (this != MAP && this != PLAIN_MAP) || cell.model().capacityAh() > 50;
    }

    boolean holds(long periodMs) {
        return this != IT6000C_WITHOUT_FETCH || periodMs >= 1000;
    }

    /** For the channel of this number, from 1. */
    String yaml(int number, double ratedA) {
        return "{driver: "
                + settings.replace(
                                "<itech>",
                                "rated_voltage: 10 V, rated_current: " + ratedA + " A, rated_power: " + 10 * ratedA
                                        + " W")
                        .replace(
                                "<neware>",
                                "port: emulated-bus, channel: <number>, ranges: [" + range(ratedA / 10) + ", "
                                        + range(ratedA) + "]")
                        .replace("<number>", Integer.toString(number))
                        .replace("<map>", this == PLAIN_MAP ? plainMap() : "")
                + "}";
    }

    private static String range(double topA) {
        return "{up_to: " + topA + " A, counts_per_amp: " + 16_128 / topA + "}";
    }

    private static String plainMap() {
        try {
            return Path.of(CyclerUnderTest.class
                            .getResource("plain-tester.yaml")
                            .toURI())
                    .toString();
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }
}
