package cellrig.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class RangeTest {

    private static Range read(String text) {
        return Range.read(
                YamlValue.read(InputFile.of("a.yaml", text)),
                end -> end.quantity(Dimension.CURRENT).value());
    }

    @Test
    void bothEndsAreIncluded() {
        Range range = read("[-3 A, 500 mA]");
        assertThat(List.of(-3.001, -3.0, 0.5, 0.501, Double.NaN))
                .filteredOn(range::contains)
                .containsExactly(-3.0, 0.5);
        assertThat(range.clamp(9)).isEqualTo(0.5);
        assertThat(range.magnitude()).isEqualTo(3);
        assertThat(range.times(2).describe(Dimension.CURRENT)).isEqualTo("[-6 A, 1 A]");
    }

    @Test
    void itHasTwoEndsInOrder() {
        assertThatThrownBy(() -> read("[0,5 A, 1 A]")).hasMessageContaining("found 3");
        assertThatThrownBy(() -> read("[1 A, 1 A]")).hasMessageContaining("not below the second");
    }
}
