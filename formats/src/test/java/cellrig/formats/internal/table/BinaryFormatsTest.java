package cellrig.formats.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cellrig.formats.InputFile;
import cellrig.formats.RecordingReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BinaryFormatsTest {
    @TempDir
    Path folder;

    @Test
    void binaryFilesSayHowToExportThem() throws IOException {
        assertThatThrownBy(() -> read("NEWARE20230101\0\0\0\1\2".getBytes(UTF_8)))
                .hasMessageContaining("BTSDA");
        assertThatThrownBy(() -> read("BIO-LOGIC MODULAR FILE\u001a\0\0".getBytes(UTF_8)))
                .hasMessageContaining(".mpt");
        byte[] noise = new byte[5000];
        new Random(1).nextBytes(noise);
        assertThatThrownBy(() -> read(noise)).hasMessageContaining("binary file");
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(archive)) {
            zip.putNextEntry(new ZipEntry("data.ndc"));
        }
        assertThatThrownBy(() -> read(archive.toByteArray())).hasMessageContaining(".ndax");
    }

    @Test
    void aFileThatSwellsIsRefused() throws IOException {
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(archive)) {
            zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
            zip.write(new byte[65 << 20]);
        }
        assertThatThrownBy(() -> read(archive.toByteArray())).hasMessageContaining("unpacks to over");
    }

    private void read(byte[] bytes) throws IOException {
        RecordingReader.open(InputFile.of(Files.write(folder.resolve("export"), bytes)))
                .close();
    }
}
