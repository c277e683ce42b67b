package cellrig.hil.folder;

import cellrig.hil.loop.Event;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes {@code events.jsonl}, a JSON object to a line, and repeats each event in the log. */
final class EventFile implements Worker.Handler<EventFile.Dated> {
    private static final Logger LOG = LoggerFactory.getLogger(EventFile.class);

    private final Writer writer;

    /** An event with its wall-clock time, which simulated time does not have. */
    record Dated(Event event, @Nullable Instant utc) {}

    EventFile(Path path) throws IOException {
        writer = Files.newBufferedWriter(path);
    }

    @Override
    public void accept(Dated dated) throws IOException {
        Event event = dated.event();
        Map<String, Object> fields = new HashMap<>(event.details());
        fields.putAll(Map.of("time_s", event.timeS(), "type", event.type(), "text", event.text()));
        if (dated.utc() != null) {
            fields.put("utc", dated.utc().toString());
        }
        writer.write(Json.line(fields) + "\n");
        LOG.info("{} s, {}: {}", event.timeS(), event.type(), event.text());
    }

    @Override
    public void flush() throws IOException {
        writer.flush();
    }

    @Override
    public void close() throws IOException {
        writer.close();
    }
}
