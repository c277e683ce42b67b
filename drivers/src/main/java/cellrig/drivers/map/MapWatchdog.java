package cellrig.drivers.map;

import cellrig.drivers.DeviceException;
import cellrig.drivers.modbus.ModbusException;
import cellrig.formats.Dimension;
import cellrig.formats.Quantity;
import java.time.Duration;
import java.util.Optional;

/** What a tester's map says of its watchdog: a register for its time, a time that is fixed, a heartbeat, or none. */
record MapWatchdog(Optional<MapPoint> register, Optional<Duration> fixed, Optional<MapPoint> heartbeat) {
    /** The least that a run asks for. A fixed time that is longer does not do what a run relies on. */
    static final Duration USUAL = Duration.ofSeconds(3);

    private static final Duration SLOWEST_BEAT = Duration.ofMillis(500);

    static MapWatchdog of(RegisterMap map) {
        return new MapWatchdog(
                map.optional("watchdog"),
                map.top().optional("fixed_watchdog").map(MapLink::upToAMinute),
                map.optional("heartbeat"));
    }

    boolean guardsARun() {
        return register.isPresent()
                || fixed.map(time -> time.compareTo(USUAL) <= 0).orElse(heartbeat.isPresent());
    }

    /** A beat may come a whole interval late, so that is at most a third of a fixed time. */
    Duration beatInterval() {
        return fixed.map(time -> time.dividedBy(3))
                .filter(third -> third.compareTo(SLOWEST_BEAT) < 0)
                .orElse(SLOWEST_BEAT);
    }

    Optional<Duration> longestSilence() {
        return heartbeat.isPresent() ? Optional.of(beatInterval()) : fixed.map(time -> time.dividedBy(3));
    }

    /** Sets the time, where the map can. */
    void set(MapClient client, Duration time) throws DeviceException {
        if (register.isEmpty()) {
            return;
        }
        MapPoint point = register.get();
        double seconds = time.toMillis() / 1000.0;
        String needed = new Quantity(seconds, Dimension.TIME) + ", which this period needs";
        // Rounded to no counts, the time would switch the watchdog off.
        if (!point.canHold(seconds) || (seconds > 0 && point.roundsToZero(seconds))) {
            throw new DeviceException("the watchdog's register at " + point.where() + " cannot hold " + needed
                    + "; check its type and scale, or change 'period'");
        }
        try {
            client.ensure(point, seconds);
        } catch (ModbusException | MapClient.NotKept e) {
            throw new DeviceException("the tester does not take a watchdog of " + needed + " (" + e.getMessage()
                    + "); try a shorter 'period'");
        }
    }
}
