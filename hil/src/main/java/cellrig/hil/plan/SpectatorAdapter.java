package cellrig.hil.plan;

import cellrig.hil.RunListener;
import cellrig.hil.folder.Recorder;
import cellrig.hil.folder.RunFolder;
import cellrig.hil.folder.RunSettings;
import cellrig.hil.folder.Summary;
import cellrig.hil.loop.Event;
import cellrig.hil.loop.Sample;
import cellrig.hil.loop.Verdict;
import cellrig.rigs.Channel;
import java.util.List;

/** Lets a released spectator listen to one channel. */
@SuppressWarnings("deprecation")
record SpectatorAdapter(Spectator spectator, Channel channel) implements RunListener {
    static RunListener of(List<Spectator> spectators, Channel channel) {
        return spectators.stream()
                .<RunListener>map(spectator -> new SpectatorAdapter(spectator, channel))
                .reduce(NONE, RunListener::andThen);
    }

    @Override
    public void began(int stage, RunSettings settings, Recorder recorder) {
        spectator.began(channel, stage, settings, recorder);
    }

    @Override
    public void sample(Sample sample) {
        spectator.sample(channel, sample);
    }

    @Override
    public void event(Event event) {
        spectator.event(channel, event);
    }

    @Override
    public void recorded(RunFolder folder, Summary summary) {
        spectator.recorded(channel, folder, summary);
    }

    @Override
    public void ended(Verdict verdict) {
        spectator.ended(channel, verdict);
    }
}
