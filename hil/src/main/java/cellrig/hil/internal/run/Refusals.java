package cellrig.hil.internal.run;

import cellrig.hil.Outputs;
import cellrig.rigs.Channel;
import cellrig.rigs.Rig;
import java.util.function.Consumer;

/** A run that is refused must not leave behind what a killed one left flowing. */
public final class Refusals {
    private Refusals() {}

    /** Switches a real rig off, as far as it can be reached, and tells what the user must know of that. */
    public static void secure(Rig rig, Consumer<String> notes) {
        if (rig.kind() != Rig.Kind.REAL || rig.channels().stream().anyMatch(Channel::onlyFollows)) {
            return;
        }
        for (Outputs.Result result : Outputs.switchOff(rig)) {
            String output = result.channel().name().isEmpty()
                    ? "the output"
                    : "the output of " + result.channel().name();
            if (result.problem().isPresent()) {
                notes.accept("Warning: " + output + " is not confirmed off: "
                        + result.problem().get().lines().findFirst().orElse(""));
            } else if (result.wasOn()) {
                notes.accept("Warning: " + output + " was still on, and has been switched off.");
            }
        }
    }
}
