package cellrig.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Reads a run's summary and events. */
final class Json {
    static final String SUMMARY = "summary.json";
    static final String EVENTS = "events.jsonl";

    private static final JsonMapper MAPPER = new JsonMapper();

    private Json() {}

    static JsonNode read(Path file) throws IOException {
        return MAPPER.readTree(file.toFile());
    }

    /** Each of a series of JSON values, as in a file with one to a line. */
    static List<JsonNode> values(String text) throws IOException {
        return MAPPER.readerFor(JsonNode.class).<JsonNode>readValues(text).readAll();
    }

    /** Every key at any depth, like {@code scores[].rmse}. */
    static Set<String> keys(JsonNode node) {
        Set<String> keys = new TreeSet<>();
        addKeys(node, "", keys);
        return keys;
    }

    private static void addKeys(JsonNode node, String path, Set<String> keys) {
        if (node.isArray()) {
            node.forEach(item -> addKeys(item, path + "[]", keys));
        }
        node.forEachEntry((name, value) -> {
            String key = path.isEmpty() ? name : path + "." + name;
            keys.add(key);
            addKeys(value, key, keys);
        });
    }
}
