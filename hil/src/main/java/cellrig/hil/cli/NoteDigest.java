package cellrig.hil.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Shortens the notes on many recordings for the terminal. Every kind of note is shown, and only repeats are folded. */
final class NoteDigest {
    private static final int MOST_OF_A_KIND = 3;
    private static final int MOST_NAMES = 6;

    /** A note on a recording begins with its name. */
    private static final Pattern SUBJECT = Pattern.compile("^(?:in |the run )?(.+?)(?=: | gives | lies )");

    private static final Pattern FIGURE = Pattern.compile("-?\\d+(\\.\\d+)?");

    private NoteDigest() {}

    static List<String> lines(List<String> notes) {
        Map<String, List<String>> kinds = notes.stream()
                .collect(Collectors.groupingBy(NoteDigest::kind, LinkedHashMap::new, Collectors.toList()));
        List<String> lines = new ArrayList<>();
        for (List<String> alike : kinds.values()) {
            if (alike.size() <= MOST_OF_A_KIND) {
                alike.forEach(note -> lines.add("Note: " + note + "."));
            } else {
                lines.add("Note: " + alike.get(0) + ".");
                lines.add("  " + (alike.size() - 1) + " more have such a note: "
                        + alike.stream()
                                .skip(1)
                                .limit(MOST_NAMES)
                                .map(NoteDigest::subject)
                                .collect(Collectors.joining(", "))
                        + (alike.size() - 1 > MOST_NAMES ? " and others." : "."));
            }
        }
        return lines;
    }

    private static String subject(String note) {
        Matcher subject = SUBJECT.matcher(note);
        return subject.find() ? subject.group(1) : note;
    }

    private static String kind(String note) {
        return FIGURE.matcher(SUBJECT.matcher(note).replaceFirst("")).replaceAll("#");
    }
}
