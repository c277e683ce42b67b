package cellrig.profiles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cellrig.formats.InputFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CampaignTest {

    private static final String GRID = "temperatures: [5, 25]\nprofiles: [bbdst, dst]\n";

    private static Campaign read(String more) {
        return Campaign.read(InputFile.of("c.yaml", GRID + more));
    }

    @Test
    void runsGoByTemperatureThenProfileThenRepeat() {
        assertThat(read("repeats: 2").runs())
                .extracting(
                        run -> (int) run.temperatureC() + " " + run.profile().stem() + " " + run.repeat())
                .containsExactly(
                        "5 bbdst 1",
                        "5 bbdst 2",
                        "5 dst 1",
                        "5 dst 2",
                        "25 bbdst 1",
                        "25 bbdst 2",
                        "25 dst 1",
                        "25 dst 2");
    }

    @Test
    void aCheckAppliesToTheRunsThatItNames() {
        assertThat(
                        read("checks: [{metric: capacity, above: 2 Ah, profile: dst, temperature: 25}, {metric: missed-ticks, below: 1}]")
                                .runs())
                .extracting(run -> run.checks().size())
                .containsExactly(1, 1, 1, 2);
    }

    @Test
    void theSoakKeepsTheDefaultsThatItDoesNotRestate() {
        assertThat(read("").soak()).isEqualTo(new Soak(1, 1_800_000, 28_800_000));
        assertThat(read("soak: {within: 0.5 K, for: 1 hour}").soak()).isEqualTo(new Soak(0.5, 3_600_000, 28_800_000));
    }

    @Test
    void aPreparationMayHaveItsOwnTemperature() {
        assertThat(read("prepare: full-charge").preparation().orElseThrow().temperatureC())
                .isEmpty();
        assertThat(read("prepare: {profile: full-charge, temperature: 20}")
                        .preparation()
                        .orElseThrow()
                        .temperatureC())
                .hasValue(20);
    }

    @Test
    void itIsToldFromAProfileByItsKeys() {
        assertThat(Campaign.isOne(InputFile.of("c.yaml", GRID))).isTrue();
        assertThat(Campaign.isOne(Playing.steps("Rest for 1 s"))).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            repeats: 501                                               | 1 | has 2004 runs
            soak: {for: 9 hours}                                       | 3 | could never end well
            checks: [{metric: capacity}]                               | 3 | has no bound
            checks: [{metric: capacity, above: 2 Ah, temperature: 35}] | 3 | none of the runs
            """)
    void mistakesNameTheirLine(String third, int line, String message) {
        assertThatThrownBy(() -> read(third))
                .hasMessageStartingWith("c.yaml:" + line + ": ")
                .hasMessageContaining(message);
    }
}
