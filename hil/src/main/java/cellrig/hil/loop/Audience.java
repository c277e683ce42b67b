package cellrig.hil.loop;

import java.util.Optional;

/** Whoever is told what the loop sees. On real time no method may block. */
public interface Audience {
    void sample(Sample sample);

    void event(Event event);

    /** Why samples can no longer be kept, if so. A run that cannot record must not go on. */
    default Optional<String> failure() {
        return Optional.empty();
    }
}
