package cellrig.hil;

import static java.util.Objects.requireNonNull;

import cellrig.drivers.Cycler;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Instrument;
import cellrig.drivers.TestFeed;
import cellrig.drivers.time.MonotonicClock;
import cellrig.formats.BadInputException;
import cellrig.hil.internal.control.ChannelBench;
import cellrig.hil.internal.safety.Parking;
import cellrig.hil.internal.safety.Shutdown;
import cellrig.rigs.Channel;
import cellrig.rigs.Connection;
import cellrig.rigs.Rig;
import cellrig.rigs.Start;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** Switches a rig off, whatever state it is in. It needs no run folder, and passes no gate. Any thread may call it. */
public final class Outputs {
    private static final Duration LONGEST = Duration.ofSeconds(5);

    private Outputs() {}

    /**
     * What became of one channel.
     *
     * @param problem why its output is not known to be off; empty if it read back as off
     */
    public record Result(Channel channel, boolean wasOn, Optional<String> problem) {}

    /**
     * Sends "off" to every cycler and reads it back. A port that is missing, or a cycler that is silent, keeps no other
     * from being switched off. A port that a running cellrig holds is left to it.
     */
    public static List<Result> switchOff(Rig rig) {
        Map<Channel, Result> results = new ConcurrentHashMap<>();
        Map<String, Runnable> buses = new LinkedHashMap<>();
        rig.channels().stream()
                .collect(Collectors.groupingBy(Channel::bus))
                .forEach((bus, channels) -> buses.put("off " + bus, () -> {
                    // Each gets one try before any gets all its time.
                    channels.forEach(channel -> results.put(channel, switchOff(rig, channel, false)));
                    channels.forEach(channel -> results.put(channel, again(rig, requireNonNull(results.get(channel)))));
                }));
        MonotonicClock.REAL.runTogether(buses);
        return rig.channels().stream()
                .map(channel -> requireNonNull(results.get(channel)))
                .toList();
    }

    /** Sets the chamber, if there is one, to the rig's safe temperature. Gives why that failed, if it did. */
    public static Optional<String> park(Rig rig) {
        try (Connection devices = rig.connect(Start.USUAL)) {
            return devices.chamber()
                    .flatMap(chamber -> Parking.run(
                            chamber, rig.safeTemperatureC(), devices.clock(), false, warning -> {}, () -> false));
        } catch (DeviceException | BadInputException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    private static Result again(Rig rig, Result first) {
        if (first.problem().isEmpty()) {
            return first;
        }
        Result second = switchOff(rig, first.channel(), true);
        return new Result(first.channel(), first.wasOn() || second.wasOn(), second.problem());
    }

    private static Result switchOff(Rig rig, Channel channel, boolean insist) {
        try (Connection devices = rig.connectCycler(channel)) {
            Cycler cycler = devices.cycler(channel);
            boolean wasOn = isOn(cycler);
            if (wasOn && cycler instanceof TestFeed feed && !feed.mayStop()) {
                return new Result(
                        channel,
                        true,
                        Optional.of("its test is running, and the rig file does not say 'allow_stop: true'"));
            }
            Instrument instrument = ChannelBench.instrument(channel, cycler);
            Shutdown shutdown = new Shutdown(cycler, instrument, devices.clock());
            if (!shutdown.tryFor(insist ? LONGEST.plusMillis(Math.round(1000 * instrument.lagS())) : Duration.ZERO)) {
                return new Result(channel, wasOn, Optional.of(shutdown.obstacle()));
            }
            release(cycler);
            return new Result(channel, wasOn, Optional.empty());
        } catch (DeviceException | RuntimeException e) {
            return new Result(channel, false, Optional.of(String.valueOf(e.getMessage())));
        }
    }

    private static boolean isOn(Cycler cycler) {
        try {
            return cycler.read().outputOn();
        } catch (DeviceException silent) {
            return false;
        }
    }

    private static void release(Cycler cycler) {
        try {
            cycler.release();
        } catch (DeviceException e) {
            // It may never have been in remote control, and its output is off either way.
        }
    }
}
