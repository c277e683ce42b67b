package cellrig.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class TableWriterTest {

    @Test
    void textThatLooksLikeAFormulaStaysText() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TableWriter writer = new TableWriter(bytes)) {
            writer.text("=1+1").text("a,\"b\"").number(Double.NaN, 2).endRow();
        }
        assertThat(bytes.toString(UTF_8)).isEqualTo("'=1+1,\"a,\"\"b\"\"\",\n");
    }
}
