package cellrig.formats.internal.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ColumnOverridesTest {

    @ParameterizedTest
    @CsvSource({"time, is not understood", "positive=up, is not understood", "curent=3, Did you mean 'current'"})
    void aBadEntryIsRefused(String entry, String message) {
        assertThatThrownBy(() -> ColumnOverrides.parse(List.of(entry)))
                .hasMessageStartingWith("--columns: ")
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({
        "current=I (mA), 1, ''",
        "current=i:A, 1, A",
        "current=3:mA, 2, mA",
        "current=Ch:2, 2, ''",
        "current=4, -1, ''"
    })
    void aColumnIsFoundByHeadingNameOrNumber(String entry, int index, String unit) {
        ColumnOverrides.Choice choice =
                ColumnOverrides.parse(List.of(entry)).of(ColumnRole.CURRENT).orElseThrow();
        assertThat(choice.indexIn(List.of("t", "I (mA)", "Ch:2"))).isEqualTo(index);
        assertThat(choice.unit()).isEqualTo(unit);
    }
}
