package cellrig.drivers.neware;

import cellrig.formats.RecordedRow;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Turns the BTS software's records, whose time and counters start again with every step, into one recording. */
final class BtsRecords {
    private final boolean withTemperature;
    private BtsXml.@Nullable Item last;
    private long count;
    private double timeS;
    private double netAh;
    private double netWh;

    BtsRecords(boolean withTemperature) {
        this.withTemperature = withTemperature;
    }

    long count() {
        return count;
    }

    /** Takes the records that carry on from the last without a gap. The others are asked for again. */
    List<RecordedRow> accept(List<BtsXml.Item> page) {
        List<RecordedRow> rows = new ArrayList<>();
        for (BtsXml.Item record : page) {
            if (record.number("seqid") == (double) (count + 1) && !Double.isNaN(record.number("testtime"))) {
                rows.add(next(record));
            }
        }
        return rows;
    }

    private RecordedRow next(BtsXml.Item record) {
        BtsXml.Item before = last;
        boolean sameStep = before != null
                && before.get("stepid").equals(record.get("stepid"))
                && before.get("cycleid").equals(record.get("cycleid"))
                && before.number("testtime") <= record.number("testtime");
        ToDoubleFunction<String> growth =
                name -> record.number(name) - (sameStep && before != null ? before.number(name) : 0);
        double currentA = record.number("curr");
        double seconds = growth.applyAsDouble("testtime") / 1000;
        timeS += seconds;
        if (sameStep && before != null && before.number("curr") * currentA < 0) {
            // No source says how the counters go where a step changes direction, so they are not used there.
            netAh += (before.number("curr") + currentA) / 2 * seconds / 3600;
            netWh += (before.number("curr") * before.number("volt") + currentA * record.number("volt"))
                    / 2
                    * seconds
                    / 3600;
        } else {
            netAh += Math.signum(currentA) * Math.abs(growth.applyAsDouble("cap"));
            netWh += Math.signum(currentA) * Math.abs(growth.applyAsDouble("eng"));
        }
        DoubleSummaryStatistics sensors = record.temperaturesC();
        last = record;
        count++;
        return RecordedRow.of(column -> switch (column) {
            case TIME -> timeS;
            case VOLTAGE -> record.number("volt");
            case CURRENT -> currentA;
            case SURFACE_TEMPERATURE -> withTemperature && sensors.getCount() > 0 ? sensors.getMax() : Double.NaN;
            case NET_CAPACITY -> netAh;
            case NET_ENERGY -> netWh;
            default -> Double.NaN;
        });
    }
}
