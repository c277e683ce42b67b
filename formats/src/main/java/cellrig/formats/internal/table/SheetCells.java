package cellrig.formats.internal.table;

import cellrig.formats.Typography;
import java.math.BigDecimal;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Row;

/** A workbook's cells as the text that an export would hold. */
final class SheetCells {
    private SheetCells() {}

    static List<String> texts(Row row) {
        return row.stream().map(cell -> cell == null ? "" : text(cell)).toList();
    }
    /** A spreadsheet holds dates and durations as days, and only their format tells them from numbers. */
    private static String text(Cell cell) {
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return cell.getType() == CellType.EMPTY
                    ? ""
                    : Typography.plain(cell.getText()).replace('"', '\'');
        }
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
        if ((id >= 14 && id <= 17) || id == 22 || format.contains("yy")) {
            return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(cell.asDate());
        }
        if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47) || format.contains(":")) {
            long millis = Math.round(86_400_000 * number.doubleValue());
            return String.format(
                    Locale.ROOT, "%d:%02d:%06.3f", millis / 3_600_000, millis / 60_000 % 60, millis % 60_000 / 1000.0);
        }
        return Double.toString(number.doubleValue());
    }
}
