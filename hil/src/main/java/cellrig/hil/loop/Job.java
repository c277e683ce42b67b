package cellrig.hil.loop;

import cellrig.formats.Dimension;
import cellrig.formats.InputFile;
import cellrig.formats.Location;
import cellrig.formats.Quantity;
import cellrig.profiles.Envelope;
import cellrig.profiles.Profile;
import cellrig.profiles.Scale;
import cellrig.rigs.Limits;
import cellrig.rigs.Rig;
import cellrig.rigs.Start;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * One run, checked and ready to start.
 *
 * @param start the true state of charge and the temperature to run at, if they are given
 * @param durationMs after this the run ends, whether or not the profile has
 */
public record Job(Rig rig, Profile profile, Start start, long periodMs, OptionalLong durationMs) {
    public static final long PERIOD_MS = 100;

    /** Reads the profile for this rig, and refuses one that does not fit it. */
    public static Job of(Rig rig, InputFile profileFile, Start start, Optional<String> duration) {
        Scale scale = new Scale(
                rig.cell().model().capacityAh(),
                rig.cell().voltageV().times(rig.seriesCells()),
                rig.seriesCells(),
                PERIOD_MS);
        Limits limits = rig.limits();
        Profile profile = Profile.read(profileFile, scale);
        profile.requireFits(new Envelope(
                limits.voltageV(),
                limits.currentA(),
                limits.temperatureC(),
                rig.measuresTemperature(),
                rig.trueSoc(start).isPresent()));
        start.temperatureC().ifPresent(celsius -> requireReachable(rig, celsius));
        OptionalLong durationMs = duration.map(
                        text -> OptionalLong.of(scale.durationMs(text, Location.of("--duration"))))
                .orElse(OptionalLong.empty());
        return new Job(rig, profile, start, PERIOD_MS, durationMs);
    }

    public OptionalDouble trueSoc() {
        return rig.trueSoc(start);
    }

    private static void requireReachable(Rig rig, double celsius) {
        if (!rig.hasChamber() && rig.kind() != Rig.Kind.SIMULATED) {
            throw Location.of("--temperature")
                    .error(
                            "the rig has no chamber",
                            "Leave the option out, or add a chamber to "
                                    + rig.file().name() + ".");
        }
        if (!rig.limits().temperatureC().contains(celsius)) {
            throw Location.of("--temperature")
                    .error(
                            new Quantity(celsius, Dimension.TEMPERATURE) + " is outside the rig's temperature limits "
                                    + rig.limits().temperatureC().describe(Dimension.TEMPERATURE),
                            "Choose a temperature inside them.");
        }
    }
}
