package cellrig.hil.plan;

import cellrig.estimators.Method;
import cellrig.hil.ConnectedRig;
import cellrig.hil.folder.RunFolder;
import cellrig.hil.internal.run.FollowRun;
import cellrig.hil.loop.FollowLoop;
import cellrig.hil.loop.Verdict;
import cellrig.rigs.Channel;
import cellrig.rigs.Rig;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;

/** @deprecated Use {@link ConnectedRig#follow}. */
@Deprecated
public final class Following {
    private final FollowRun run;

    public Following(Rig rig, Channel channel, FollowLoop loop) {
        run = new FollowRun(rig, channel, loop);
    }

    public Verdict run(RunFolder folder, List<Method> methods, List<Spectator> spectators, Consumer<String> complaints)
            throws IOException {
        return run.run(folder, methods, SpectatorAdapter.of(spectators, run.channel()), complaints);
    }
}
