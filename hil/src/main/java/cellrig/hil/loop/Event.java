package cellrig.hil.loop;

import java.util.Map;

/** Something that happened at a moment of test time. Its type is for programs, its text for people. */
public record Event(double timeS, String type, String text, Map<String, Object> details) {
    /** The type of the events that the operator must see at once. */
    public static final String DANGER = "danger";
    /** Something that a reader of the results should know. */
    public static final String NOTICE = "notice";
    /** Marks the time from which the samples before a trip may be wrong. */
    public static final String SUSPECT = "suspect";

    public static final String TRIP = "trip";
    public static final String FAULT = "fault";
    public static final String OUTPUT_OFF = "output_off";
    public static final String GAP = "gap";
    /** The detail of a gap that says how much charge may have flowed uncounted. */
    public static final String DOUBT_AH = "doubt_ah";

    public Event(double timeS, String type, String text) {
        this(timeS, type, text, Map.of());
    }
}
