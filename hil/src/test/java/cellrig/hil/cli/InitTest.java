package cellrig.hil.cli;

import static org.assertj.core.api.Assertions.assertThat;

import cellrig.drivers.sim.Fault;
import cellrig.formats.InputFile;
import cellrig.formats.Library;
import cellrig.formats.Range;
import cellrig.profiles.Campaign;
import cellrig.profiles.Profile;
import cellrig.rigs.Cell;
import cellrig.rigs.Rig;
import cellrig.rigs.Supervision;
import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.ValidationMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InitTest {
    @TempDir
    Path folder;

    @BeforeEach
    void init() {
        Cli.passes("init", folder);
    }

    @Test
    void theFilesRunAsTheyAreAndAreNeverOverwritten() throws IOException {
        Path rig = folder.resolve("rig.yaml");
        Cli.passes("run", folder.resolve("profile.yaml"), "--rig", rig, "--out", folder.resolve("run"));
        assertThat(Cli.json(folder.resolve("run/summary.json")).get("final_soc").asDouble())
                .isLessThan(0.1);
        assertThat(Cli.passes("check", folder.resolve("campaign.yaml"), "--rig", rig)
                        .out())
                .contains("nedc");
        Files.writeString(rig, "mine");
        assertThat(Cli.run("init", folder).code()).isEqualTo(2);
        assertThat(rig).hasContent("mine");
    }

    @Test
    void theSchemasAcceptEveryBuiltInFileAndCatchAMisspelling() throws IOException {
        for (String kind : List.of("rig", "cell", "profile", "campaign")) {
            assertThat(faults(kind, Files.readString(folder.resolve(kind + ".yaml"))))
                    .as(kind)
                    .isEmpty();
        }
        for (Library library : List.of(Rig.LIBRARY, Cell.LIBRARY, Profile.LIBRARY)) {
            for (String name : library.names()) {
                InputFile file = library.builtIn(name).orElseThrow();
                assertThat(faults(Campaign.isOne(file) ? "campaign" : library.kind(), file.text()))
                        .as(name)
                        .isEmpty();
            }
        }
        assertThat(faults("rig", "limits: {voltge: [2 V, 4 V]}")).isNotEmpty();
    }

    @Test
    void aCapacityTypedTenTimesTooLargeDoesNotWidenTheLimits() throws IOException {
        Path cell = folder.resolve("cell.yaml");
        Files.writeString(cell, Files.readString(cell).replace("2.9 Ah", "29 Ah"));
        Rig rig = Rig.read(InputFile.of(folder.resolve("rig.yaml")), Optional.empty());
        assertThat(rig.channels().get(0).limits().currentA()).isEqualTo(new Range(-8.7, 2.9));
    }

    @Test
    void theRigSchemaKnowsEveryFaultAndCheck() throws IOException {
        for (Fault fault : Fault.values()) {
            assertThat(faults("rig", "simulation: {faults: [{fault: " + key(fault) + ", at: 1 s}]}"))
                    .isEmpty();
        }
        for (Supervision.Check check : Supervision.Check.values()) {
            assertThat(faults("rig", "supervision: {" + key(check) + ": off}")).isEmpty();
        }
    }

    private static String key(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    @Test
    void completionKnowsTheCommandsAndTheirOptions() {
        assertThat(Cli.passes("completion").out()).contains("_picocli_cellrig_resume", "--acknowledge-trip");
    }

    private Set<ValidationMessage> faults(String kind, String yaml) throws IOException {
        return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7)
                .getSchema(Files.readString(folder.resolve("schemas/" + kind + ".schema.json")))
                .validate(yaml, InputFormat.YAML);
    }
}
