package cellrig.hil.plan;

import cellrig.estimators.Method;
import cellrig.hil.folder.Recorder;
import cellrig.hil.folder.RunFolder;
import cellrig.hil.loop.FollowLoop;
import cellrig.hil.loop.Verdict;
import cellrig.hil.report.RunReport;
import cellrig.rigs.Channel;
import cellrig.rigs.Rig;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;

/** Fills a folder from a test that the vendor's software runs. */
public final class Following {
    private final Rig rig;
    private final Channel channel;
    private final FollowLoop loop;

    public Following(Rig rig, Channel channel, FollowLoop loop) {
        this.rig = rig;
        this.channel = channel;
        this.loop = loop;
    }

    /** {@code complaints} hears of what goes wrong outside the recording. */
    public Verdict run(RunFolder folder, List<Method> methods, List<Spectator> spectators, Consumer<String> complaints)
            throws IOException {
        return new Notifier(rig, folder, complaints)
                .around(spectators, spectator -> record(folder, methods, spectator));
    }

    private Verdict record(RunFolder folder, List<Method> methods, Spectator spectator) throws IOException {
        Verdict verdict;
        try (Recorder recorder = Recorder.ofRecording(folder, channel.cell(), methods)) {
            spectator.began(channel, 0, folder.settings(), recorder);
            verdict = recorder.finishRecording(loop.run(new Relay(recorder, spectator, channel)), List.of())
                    .verdict();
        }
        RunReport.write(folder);
        spectator.ended(channel, verdict);
        return verdict;
    }
}
