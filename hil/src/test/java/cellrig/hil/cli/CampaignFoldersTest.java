package cellrig.hil.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A campaign whose profile is named as the campaign's own copy is, and which is stopped before its last run. */
class CampaignFoldersTest {
    @TempDir
    Path folder;

    private Path out;

    @BeforeEach
    void runAllButTheLast() throws IOException {
        out = folder.resolve("out");
        Files.writeString(folder.resolve("pulse.yaml"), "steps: [Discharge at 1C for 2 s]");
        Files.writeString(folder.resolve("profile.yaml"), "steps: [include: pulse.yaml]");
        Path campaign = Files.writeString(
                folder.resolve("c.yaml"),
                "{temperatures: 25, soak: {for: 1 s}, profiles: profile.yaml, repeats: 2, estimators: none}");
        Cli.passes("run", campaign, "--out", out);
        try (Stream<Path> files = Files.walk(out.resolve("02-profile-25C"))) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    @Test
    void resumeFindsTheFinishedRun() throws IOException {
        assertResumes();
        assertThat(Cli.json(out.resolve("summary.json")).get("runs").findValuesAsText("profile"))
                .containsExactly("profile", "profile");
    }

    @Test
    void alsoWhereTheCopyHasANumberInItsName() throws IOException {
        Path campaign = out.resolve("inputs/profile.yaml");
        Files.writeString(campaign, Files.readString(campaign).replace("same-name-2/profile", "2-profile"));
        Files.writeString(out.resolve("inputs/2-profile.yaml"), "steps: [include: ./pulse.yaml]");
        assertResumes();
    }

    private void assertResumes() throws IOException {
        String first = Files.readString(out.resolve("01-profile-25C/summary.json"));
        Cli.passes("resume", out);
        assertThat(Cli.json(out.resolve("summary.json")).get("runs").findValuesAsText("folder"))
                .isEqualTo(List.of("01-profile-25C", "02-profile-25C"));
        assertThat(out.resolve("01-profile-25C/summary.json")).hasContent(first);
    }
}
