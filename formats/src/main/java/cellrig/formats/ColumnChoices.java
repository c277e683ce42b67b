package cellrig.formats;

import cellrig.formats.internal.recording.ColumnOverrides;
import java.util.List;

/** What the user says of a recording's columns, in place of what would be detected. */
public final class ColumnChoices {
    public static final ColumnChoices NONE = parse(List.of());

    private final ColumnOverrides overrides;

    private ColumnChoices(ColumnOverrides overrides) {
        this.overrides = overrides;
    }

    /** From entries like {@code current=I:mA}, {@code time=1} and {@code positive=discharge}. */
    public static ColumnChoices parse(List<String> entries) {
        return new ColumnChoices(ColumnOverrides.parse(entries));
    }

    ColumnOverrides overrides() {
        return overrides;
    }
}
