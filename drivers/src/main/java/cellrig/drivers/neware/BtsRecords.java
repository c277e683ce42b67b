package cellrig.drivers.neware;

import cellrig.formats.RecordedRow;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Turns the BTS software's records, whose time and counters start again with every step, into one recording. */
final class BtsRecords {
    private BtsXml.@Nullable Item last;
    private long count;
    private double timeS;
    private double netAh;
    private double netWh;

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
        timeS += growth.applyAsDouble("testtime") / 1000;
        netAh += Math.signum(currentA) * growth.applyAsDouble("cap");
        netWh += Math.signum(currentA) * growth.applyAsDouble("eng");
        last = record;
        count++;
        return RecordedRow.of(column -> switch (column) {
            case TIME -> timeS;
            case VOLTAGE -> record.number("volt");
            case CURRENT -> currentA;
            case NET_CAPACITY -> netAh;
            case NET_ENERGY -> netWh;
            default -> Double.NaN;
        });
    }
}
