package cellrig.hil.loop;

import java.util.Map;

/** Something that happened at a moment of test time. Its type is for programs, its text for people. */
public record Event(double timeS, String type, String text, Map<String, Object> details) {
    /** The type of the events that the operator must see at once. */
    public static final String DANGER = "danger";

    public Event(double timeS, String type, String text) {
        this(timeS, type, text, Map.of());
    }
}
