package cellrig.rigs;

import cellrig.drivers.Cycler;
import cellrig.drivers.DeviceException;
import cellrig.formats.Dimension;
import cellrig.formats.Quantity;
import cellrig.formats.YamlMap;
import cellrig.formats.YamlValue;

/** The checks that need the devices but write nothing to them. */
public final class BringUp {
    private BringUp() {}

    /** Refuses limits that a cycler cannot reach, and a cycler with no watchdog that the rig file has not accepted. */
    public static void require(Rig rig, Connection connection) {
        for (Channel channel : rig.channels()) {
            if (channel.onlyFollows()) {
                continue;
            }
            Cycler cycler = connection.cycler(channel);
            YamlMap settings = channel.config().cycler().settings();
            if (!cycler.hasWatchdog()
                    && !settings.optional("accept_no_watchdog")
                            .map(YamlValue::flag)
                            .orElse(false)) {
                throw settings.location()
                        .error(
                                "this cycler has no watchdog: if the computer fails, its current goes on flowing",
                                "Fit a hardware interlock, then say so with 'accept_no_watchdog: true' in the cycler's settings.");
            }
            try {
                requireStrongEnough(cycler.ratings(), channel.limits());
            } catch (DeviceException silent) {
                // The run asks again, and records the fault in its folder.
            }
        }
    }

    /** Refuses a rig whose buses are too slow for its tick. */
    public static void requireCadence(Rig rig, Connection connection) {
        Cadence.measure(rig, connection).stream()
                .filter(bus -> !bus.holds())
                .findFirst()
                .ifPresent(bus -> {
                    throw rig.file().location().error(bus.finding(), bus.remedy());
                });
    }

    private static void requireStrongEnough(Cycler.Ratings ratings, Limits limits) {
        if (limits.voltageV().high() > ratings.voltageV() || limits.currentA().magnitude() > ratings.currentA()) {
            throw limits.where()
                    .error(
                            "the limits go beyond the cycler's ratings of "
                                    + new Quantity(ratings.voltageV(), Dimension.VOLTAGE) + " and "
                                    + new Quantity(ratings.currentA(), Dimension.CURRENT),
                            "Lower them.");
        }
    }
}
