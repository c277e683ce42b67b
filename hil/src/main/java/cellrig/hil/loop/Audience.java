package cellrig.hil.loop;

import cellrig.hil.RunListener;
import java.util.Optional;

/** @deprecated Implement {@link RunListener}, which has the same methods. */
@Deprecated
public interface Audience extends RunListener {
    @Override
    void sample(Sample sample);

    @Override
    void event(Event event);

    @Override
    default Optional<String> failure() {
        return Optional.empty();
    }
}
