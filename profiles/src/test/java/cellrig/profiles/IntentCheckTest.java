package cellrig.profiles;

import static cellrig.profiles.Playing.SCALE;
import static cellrig.profiles.Playing.steps;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cellrig.formats.BadInputException;
import cellrig.formats.InputFile;
import cellrig.formats.Range;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IntentCheckTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "Charge at 1C until 4.2 V or 45C",
                "Hold at Vmax until C/20 or 45 C",
                "Rest until < 25C",
                "Rest until -10C",
                "{play: dst, until: [3.1 V, 45C]}",
                "{steps: [Charge at 1C for 1 s, Discharge at 5 W for 1 s], until: 50c}"
            })
    void aTemperatureWrittenAsACRateIsRefused(String step) {
        assertThatThrownBy(() -> Profile.read(steps(step), SCALE))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("p.yaml:2: ")
                .hasMessageContaining("degC");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Charge at 1C until Vmin                                             | until Vmax
            Discharge at 1C until 4.2 V                                         | until Vmin
            Charge at 1C until 3.1 V; Rest for 1 s; Discharge at 1C until 4.1 V | not swapped
            Charge at 1C until < 3.5 V                                          | at once or never
            Charge at C/30 until C/20                                           | holds from the start
            Rest until 5C                                                       | 5 degC
            Charge at 1C until C/20                                             | 'Hold at' step
            Charge at 5 A until > 2 A                                           | can never hold
            Hold at Vmax until < 50 mA                                          | discharge is positive
            Charge at 1C until 4 V; Hold at 4 V until > 50 mA                   | can never hold
            {play: dst, until: '> 0.5C'}                                        | has no sign
            """)
    void aStepThatWillNotDoWhatItSaysIsWarnedOf(String profile, String warning) {
        assertThat(Profile.read(steps(profile.split("; ")), SCALE).warnings())
                .singleElement()
                .asString()
                .startsWith("p.yaml:")
                .contains(warning);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Discharge at 1C until Vmin; Charge at C/20 until 3.2 V; Charge at 1C until Vmax; Hold at Vmax until 1C",
                "Charge at 1C until 4.2 V or 45 degC; Discharge at 1C until 4.1 V",
                "{step: Charge at 20C until 12C, at_limit: clamp}",
                "Hold at Vmax until > -50 mA",
                "Discharge at 30 W until > 9 A",
                "{play: dst, until: '> 9 A'}",
                "include: ocv; include: capacity; include: hppc; include: hppc-30s; include: mixed-drive"
            })
    void soundStepsGetNoWarning(String profile) {
        assertThat(Profile.read(steps(profile.split("; ")), SCALE).warnings()).isEmpty();
    }

    @Test
    void onlyTheOutermostStartVoltageCountsAndAnIncludedOneIsWarnedOf(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("inner.yaml"), "start_voltage: [3.3 V, 3.4 V]\nsteps: [Rest for 1 s]");
        Path outer = Files.writeString(
                folder.resolve("outer.yaml"), "start_voltage: [3.0 V, 4.1 V]\nsteps: [include: inner.yaml]");
        Profile profile = Profile.read(InputFile.of(outer), SCALE);
        assertThat(profile.startVoltageV()).contains(new Range(3.0, 4.1));
        assertThat(profile.warnings()).singleElement().asString().contains("inner.yaml:1", "run by itself");
    }
}
