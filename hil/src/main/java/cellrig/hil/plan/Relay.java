package cellrig.hil.plan;

import cellrig.hil.folder.Recorder;
import cellrig.hil.loop.Audience;
import cellrig.hil.loop.Event;
import cellrig.hil.loop.Sample;
import cellrig.rigs.Channel;
import java.util.Optional;

/** Tells the recorder first, then the spectators. */
record Relay(Recorder recorder, Spectator spectator, Channel channel) implements Audience {
    @Override
    public void sample(Sample sample) {
        recorder.sample(sample);
        spectator.sample(channel, sample);
    }

    @Override
    public void event(Event event) {
        recorder.event(event);
        spectator.event(channel, event);
    }

    @Override
    public Optional<String> failure() {
        return recorder.failure();
    }
}
