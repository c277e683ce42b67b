package cellrig.drivers;

import cellrig.formats.RecordedRow;
import java.util.List;

/** A test that the vendor's own software is running. */
public interface TestFeed {
    /** The records that came since the last call that succeeded, with no gap or repeat. It may be only a page of them. */
    List<RecordedRow> nextRecords() throws DeviceException;

    /** Whether the test is over, and every record of it has been given. */
    boolean isOver() throws DeviceException;

    /** Whether the rig file lets cellrig stop the test. */
    boolean mayStop();
}
