package cellrig.formats.internal.text;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;

/**
 * A value in a valid YAML text, and where it stands, for edits that keep all else as it was. Each edit gives the whole
 * new text, which must be parsed again for the next.
 */
public final class YamlSource {
    private final String text;
    private final Event event;
    private final int start;
    private final int end;
    /** A list's items, or a map's keys and values in turn. */
    private final List<YamlSource> children = new ArrayList<>();

    private YamlSource(String text, Event first, Iterator<Event> rest) {
        this.text = text;
        event = first;
        start = offset(first.getStartMark());
        Event last = first;
        if (first instanceof CollectionStartEvent) {
            for (last = rest.next(); !(last instanceof CollectionEndEvent); last = rest.next()) {
                children.add(new YamlSource(text, last, rest));
            }
        }
        // Whatever is not in brackets ends, for the parser, only where the next value begins.
        end = isFlow() || children.isEmpty()
                ? text.substring(0, offset(last.getEndMark())).stripTrailing().length()
                : children.get(children.size() - 1).end;
    }

    public static YamlSource parse(String text) {
        Iterator<Event> events = new Parse(LoadSettings.builder()
                        .setCodePointLimit(Integer.MAX_VALUE)
                        .build())
                .parseString(plain(text))
                .iterator();
        Event first = events.next();
        while (!(first instanceof NodeEvent)) {
            first = events.next();
        }
        return new YamlSource(text, first, events);
    }

    /** Without what word processors put in. Each replacement keeps the length, so positions still point into the original. */
    public static String plain(String text) {
        String plain = text.replace('\u00A0', ' ')
                .replace('\u001A', ' ')
                .replace('“', '"')
                .replace('”', '"');
        return plain.indexOf('\t') < 0 ? plain : plain.replaceAll("(?<=[^\\s])\t", " ");
    }

    /** The line end that this text uses. */
    public static String newline(String text) {
        return text.contains("\r\n") ? "\r\n" : "\n";
    }

    /** Empty for a list, a map or an alias. */
    public Optional<String> scalar() {
        return event instanceof ScalarEvent scalar
                ? Optional.of(scalar.getValue().strip())
                : Optional.empty();
    }

    public List<YamlSource> items() {
        return isMap() ? List.of() : children;
    }

    /** A map's values, by their keys in lower case. */
    public Map<String, YamlSource> entries() {
        Map<String, YamlSource> entries = new LinkedHashMap<>();
        for (int i = 0; isMap() && i < children.size(); i += 2) {
            entries.put(children.get(i).scalar().orElse("").toLowerCase(Locale.ROOT), children.get(i + 1));
        }
        return entries;
    }

    public int position() {
        return start;
    }

    /** Puts other YAML in this value's place, in a text that is the same up to this value's end. Its anchor stays. */
    public String replaceIn(String edited, String yaml) {
        String anchor = ((NodeEvent) event)
                .getAnchor()
                .map(name -> "&" + name.getValue() + " ")
                .orElse("");
        return edited.substring(0, start) + anchor + yaml + edited.substring(end);
    }

    /** Sets a key of this map to a map of one-line values: where the key stands, or else after the last. */
    public String with(String key, Map<String, String> values) {
        if (!isMap() || children.isEmpty()) {
            return text;
        }
        String lineStart = newline(text)
                + " ".repeat(children.get(0).event.getStartMark().orElseThrow().getColumn());
        Stream<String> lines = values.entrySet().stream().map(entry -> entry.getKey() + ": " + entry.getValue());
        String entry = isFlow()
                ? lines.collect(Collectors.joining(", ", key + ": {", "}"))
                : lines.map(line -> lineStart + "  " + line).collect(Collectors.joining("", key + ":", ""));
        int index = indexOf(key);
        if (index >= 0) {
            return splice(children.get(index).start, children.get(index + 1).end, entry);
        }
        int lastEnd = children.get(children.size() - 1).end;
        return isFlow()
                ? splice(lastEnd, lastEnd, ", " + entry)
                : splice(lineEnd(lastEnd), lineEnd(lastEnd), lineStart + entry);
    }

    /** Removes a key of this map, which must have others. */
    public String without(String key) {
        int index = indexOf(key);
        if (index < 0) {
            return text;
        }
        int keyStart = children.get(index).start;
        int valueEnd = children.get(index + 1).end;
        int lineStart = text.lastIndexOf('\n', keyStart) + 1;
        if (!isFlow() && text.substring(lineStart, keyStart).isBlank()) {
            int nextLine = text.indexOf('\n', valueEnd) + 1;
            return splice(lineStart, nextLine == 0 ? text.length() : nextLine, "");
        }
        return index == 0
                ? splice(keyStart, children.get(2).start, "")
                : splice(children.get(index - 1).end, valueEnd, "");
    }

    private int indexOf(String key) {
        YamlSource value = entries().get(key);
        return value == null ? -1 : children.indexOf(value) - 1;
    }

    private boolean isMap() {
        return event instanceof MappingStartEvent;
    }

    private boolean isFlow() {
        return event instanceof CollectionStartEvent collection && collection.isFlow();
    }

    private int lineEnd(int from) {
        return from + text.substring(from).lines().findFirst().orElse("").length();
    }

    private String splice(int from, int to, String between) {
        return text.substring(0, from) + between + text.substring(to);
    }

    private int offset(Optional<Mark> mark) {
        return text.offsetByCodePoints(0, mark.orElseThrow().getIndex());
    }
}
