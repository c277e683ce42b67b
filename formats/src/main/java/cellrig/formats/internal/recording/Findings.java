package cellrig.formats.internal.recording;

import cellrig.formats.Unit;
import java.util.List;
import java.util.Map;

/**
 * What reading a file through has settled.
 *
 * @param units for columns whose headings give none
 * @param clockRunsOn whether what looked like each step's time never starts again
 * @param counters the readings of the counters to follow; each quantity's first gives its total
 * @param firstUnixS the first date, or NaN if it is not known
 */
record Findings(
        Map<ColumnRole, Unit> units,
        CurrentSignDetector.Sign sign,
        boolean clockRunsOn,
        List<Counted.Reading> counters,
        double firstUnixS,
        List<String> notes) {}
