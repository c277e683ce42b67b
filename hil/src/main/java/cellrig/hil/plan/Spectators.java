package cellrig.hil.plan;

import cellrig.hil.folder.Recorder;
import cellrig.hil.folder.RunFolder;
import cellrig.hil.folder.RunSettings;
import cellrig.hil.folder.Summary;
import cellrig.hil.loop.Event;
import cellrig.hil.loop.Sample;
import cellrig.hil.loop.Verdict;
import cellrig.rigs.Channel;
import java.util.List;

/** Several spectators as one. */
record Spectators(List<Spectator> all) implements Spectator {
    @Override
    public void began(Channel channel, int stage, RunSettings settings, Recorder recorder) {
        all.forEach(one -> one.began(channel, stage, settings, recorder));
    }

    @Override
    public void sample(Channel channel, Sample sample) {
        for (int i = 0; i < all.size(); i++) {
            all.get(i).sample(channel, sample);
        }
    }

    @Override
    public void event(Channel channel, Event event) {
        all.forEach(one -> one.event(channel, event));
    }

    @Override
    public void recorded(Channel channel, RunFolder folder, Summary summary) {
        all.forEach(one -> one.recorded(channel, folder, summary));
    }

    @Override
    public void ended(Channel channel, Verdict verdict) {
        all.forEach(one -> one.ended(channel, verdict));
    }
}
