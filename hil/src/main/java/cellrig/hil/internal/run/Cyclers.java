package cellrig.hil.internal.run;

import static java.util.Objects.requireNonNull;

import cellrig.drivers.Cycler;
import cellrig.drivers.DeviceException;
import cellrig.hil.internal.control.ChannelBench;
import cellrig.hil.internal.control.Gap;
import cellrig.hil.internal.safety.Bus;
import cellrig.hil.internal.safety.IdentifiedCycler;
import cellrig.hil.internal.safety.Shutdown;
import cellrig.hil.loop.Patience;
import cellrig.hil.loop.Verdict;
import cellrig.hil.plan.Execution;
import cellrig.rigs.Channel;
import cellrig.rigs.Connection;
import cellrig.rigs.Rig;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;

/** A connected rig's cyclers: which device each is, which bus it is on, and what it was found doing. */
public final class Cyclers {
    private static final Duration SECURING = Duration.ofSeconds(15);

    private final Rig rig;
    private final Connection devices;
    private final Map<Channel, IdentifiedCycler> cyclers = new HashMap<>();
    private final Map<String, Bus> buses = new HashMap<>();
    private final Map<Channel, Gap.Found> found = new ConcurrentHashMap<>();

    public Cyclers(Rig rig, Connection devices) {
        this.rig = rig;
        this.devices = devices;
        for (Channel channel : rig.channels()) {
            cyclers.put(
                    channel,
                    new IdentifiedCycler(
                            devices.cycler(channel), buses.computeIfAbsent(channel.bus(), any -> new Bus())));
        }
    }

    Bus bus(Channel channel) {
        return requireNonNull(buses.get(channel.bus()));
    }

    /** What a cycler was found doing. An output that was on is told of once, to the first run. */
    Gap.Found takeFound(Channel channel) {
        Gap.Found before = requireNonNull(found.get(channel));
        found.put(channel, new Gap.Found(before.unixTimeS(), false, before.hasWatchdog()));
        return before;
    }

    public List<Channel> foundOn() {
        return rig.channels().stream()
                .filter(channel ->
                        found.containsKey(channel) && found.get(channel).outputOn())
                .toList();
    }

    public IdentifiedCycler cycler(Channel channel) {
        return requireNonNull(cyclers.get(channel));
    }

    /** Stops whatever a killed run left flowing, on all channels at once. A test that is only followed is not ours to stop. */
    public void secure() throws DeviceException {
        Map<String, Runnable> tasks = new LinkedHashMap<>();
        Queue<String> problems = new ConcurrentLinkedQueue<>();
        for (Channel channel : rig.channels()) {
            if (!channel.onlyFollows()) {
                tasks.put("secure " + channel.name(), () -> secure(channel).ifPresent(problems::add));
            }
        }
        devices.clock().runTogether(tasks);
        if (!problems.isEmpty()) {
            throw new DeviceException(
                    "AN OUTPUT IS ON, and could not be switched off. Do so by hand. " + String.join("; ", problems));
        }
    }

    /** A cycler that does not answer is left for the run to report, in its folder. */
    private Optional<String> secure(Channel channel) {
        Cycler cycler = devices.cycler(channel);
        boolean on;
        try {
            on = cycler.read().outputOn();
        } catch (DeviceException silent) {
            // It may still hear, and questions would only keep its watchdog fed.
            new Shutdown(cycler, ChannelBench.usualInstrument(channel), devices.clock()).tryOnce();
            on = isStillOn(cycler);
        }
        found.put(channel, new Gap.Found(System.currentTimeMillis() / 1000.0, on, cycler.hasWatchdog()));
        if (!on) {
            return Optional.empty();
        }
        Shutdown shutdown = new Shutdown(cycler, ChannelBench.instrument(channel, cycler), devices.clock());
        return shutdown.tryFor(SECURING)
                ? Optional.empty()
                : Optional.of(
                        Verdict.fault(shutdown.obstacle()).of(channel.name()).reason());
    }

    private boolean isStillOn(Cycler cycler) {
        try {
            return Patience.ask(devices.clock(), cycler::read).outputOn();
        } catch (DeviceException silent) {
            return false;
        }
    }

    /** Two cyclers that have swapped ports would each drive the other's cell. */
    public void requireRecorded(Execution execution) {
        for (Channel channel : rig.channels()) {
            Optional<String> recorded = execution.recordedCycler(channel);
            if (recorded.isEmpty()) {
                continue;
            }
            cycler(channel).expect(recorded.get());
            try {
                Patience.ask(devices.clock(), cycler(channel)::identify);
            } catch (IdentifiedCycler.OtherDeviceException e) {
                throw rig.file()
                        .location()
                        .error(
                                Verdict.fault(String.valueOf(e.getMessage()))
                                        .of(channel.name())
                                        .reason(),
                                "If ports have changed their names, correct them and pass the file with --rig. If the cycler was replaced, pass --new-cycler.");
            } catch (DeviceException silent) {
                // It is asked again before it is armed.
            }
        }
    }
}
