package cellrig.hil.cli;

import static org.assertj.core.api.Assertions.assertThat;

import cellrig.estimators.State;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A campaign's checks can name every estimated quantity, and no other. */
class CampaignStatesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(State.class)
    void aCheckMayNameAnyState(State state) throws IOException {
        Cli.passes("check", campaignChecking(spelling(state)));
    }

    @Test
    void anUnknownStateIsRefusedWithItsLine() throws IOException {
        Cli result = Cli.run("check", campaignChecking("socc"));
        assertThat(result.code()).isEqualTo(2);
        assertThat(result.err()).contains("campaign.yaml:4", "unknown choice 'socc'", "'soc'");
    }

    @Test
    void theSchemaListsEveryState() throws IOException {
        Cli.passes("init", folder);
        JsonNode schema = new ObjectMapper()
                .readTree(folder.resolve("schemas/campaign.schema.json").toFile());
        assertThat(schema.findPath("state").path("enum"))
                .extracting(JsonNode::asText)
                .containsExactlyElementsOf(Stream.of(State.values())
                        .map(CampaignStatesTest::spelling)
                        .toList());
    }

    private static String spelling(State state) {
        return state.name().toLowerCase(Locale.ROOT);
    }

    private Path campaignChecking(String state) throws IOException {
        return Files.writeString(folder.resolve("campaign.yaml"), """
                temperatures: [25]
                profiles: [dst]
                checks:
                  - {metric: rmse, estimator: default, state: %s, below: 2 %%}
                """.formatted(state));
    }
}
