package cellrig.rigs;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cellrig.drivers.Protection;
import cellrig.formats.BadInputException;
import cellrig.formats.InputFile;
import cellrig.formats.Range;
import cellrig.formats.YamlValue;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Rig and cell files from lines of text. */
public final class Fixtures {

    public static final String LIMITS =
            "limits: {voltage: [2.7 V, 4.25 V], current: [-3C, 70 A], temperature: [-30 degC, 55 degC]}";
    public static final String RATINGS = "capacity: 2 Ah\nvoltage: [3 V, 4.2 V]";
    public static final Protection PROTECTION =
            new Protection(new Range(2.5, 20), new Range(-6, 2), Duration.ofSeconds(3));

    private Fixtures() {}

    public static Rig rig(String... lines) {
        return Rig.read(file("rig.yaml", lines), Optional.empty());
    }

    /** A rig whose every channel has a cell of 2 Ah, from 3 to 4.2 V. */
    public static Rig smallRig(String... lines) {
        return Rig.read(file("rig.yaml", lines), Optional.of(cell(RATINGS)));
    }

    public static Channel channel(String... lines) {
        return smallRig(lines).channels().get(0);
    }

    public static Cell cell(String... lines) {
        return Cell.read(file("cell.yaml", lines));
    }

    public static YamlValue yaml(String... lines) {
        return YamlValue.read(file("cell.yaml", lines));
    }

    public static Start atSoc(double soc) {
        return new Start(OptionalDouble.of(soc), OptionalDouble.empty(), 1, Double.POSITIVE_INFINITY);
    }

    public static void assertRefused(ThrowingCallable reading, String place, String message) {
        assertThatThrownBy(reading)
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(place + ": ")
                .hasMessageContaining(message);
    }

    private static InputFile file(String name, String... lines) {
        return InputFile.of(name, String.join("\n", lines));
    }
}
