package cellrig.hil;

import cellrig.drivers.internal.log.Log;
import cellrig.hil.folder.Recorder;
import cellrig.hil.folder.RunFolder;
import cellrig.hil.folder.RunSettings;
import cellrig.hil.folder.Summary;
import cellrig.hil.loop.Event;
import cellrig.hil.loop.Sample;
import cellrig.hil.loop.Verdict;
import java.util.Optional;
import java.util.function.Consumer;

/** Two listeners as one. One that throws keeps nothing from the other, and cannot hold up a shutdown. */
final class ListenerPair implements RunListener {
    private static final Log LOG = Log.of(ListenerPair.class);

    private final RunListener first;
    private final RunListener second;
    private volatile Optional<String> thrown = Optional.empty();

    ListenerPair(RunListener first, RunListener second) {
        this.first = first;
        this.second = second;
    }

    @Override
    public void began(int stage, RunSettings settings, Recorder recorder) {
        tellBoth(listener -> listener.began(stage, settings, recorder));
    }

    @Override
    public void sample(Sample sample) {
        tellBoth(listener -> listener.sample(sample));
    }

    @Override
    public void estimates(Sample sample, double[] estimates) {
        tellBoth(listener -> listener.estimates(sample, estimates));
    }

    @Override
    public void event(Event event) {
        tellBoth(listener -> listener.event(event));
    }

    @Override
    public void recorded(RunFolder folder, Summary summary) {
        tellBoth(listener -> listener.recorded(folder, summary));
    }

    @Override
    public void ended(Verdict verdict) {
        tellBoth(listener -> listener.ended(verdict));
    }

    @Override
    public Optional<String> failure() {
        return thrown.isPresent() ? thrown : first.failure().or(second::failure);
    }

    private void tellBoth(Consumer<RunListener> news) {
        tell(first, news);
        tell(second, news);
    }

    private void tell(RunListener listener, Consumer<RunListener> news) {
        try {
            news.accept(listener);
        } catch (RuntimeException | Error e) {
            if (thrown.isEmpty()) {
                thrown = Optional.of("a listener failed: " + e);
                LOG.error("A listener failed", e);
            }
        }
    }
}
