package cellrig.formats.internal.recording;

import static cellrig.formats.internal.recording.SelfCheckTest.assertReads;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import cellrig.formats.Decimals;
import cellrig.formats.RecordedRow;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Impossible values do not pass, headings are known by their meaning, and nothing is left out in silence. */
@PropertyDefaults(tries = 20)
class ValuesAndHeadingsTest {
    private static final String PLAIN = "Time (s),Voltage (V),Current (A)";

    @Property(seed = "1")
    void aTotalsRowIsLeftOutWithOrWithoutItsLabel(@ForAll long seed, @ForAll @IntRange(max = 3) int label) {
        Schedule schedule = Schedule.of(seed);
        String totals = Stream.<ToDoubleFunction<Schedule.Row>>of(
                        Schedule.Row::timeS, Schedule.Row::voltageV, Schedule.Row::currentA)
                .map(column -> ","
                        + schedule.rows().stream().mapToDouble(column).sum()
                                / (label == 3 ? schedule.rows().size() : 1))
                .collect(Collectors.joining());
        String table =
                schedule.table("Row," + PLAIN, row -> List.of(row.index(), row.timeS(), row.voltageV(), row.currentA()))
                        + List.of("", "Total", "SUM:", "Average").get(label)
                        + totals;
        assertThat(assertReads(schedule, table, "").notes())
                .contains("totals row in line " + (schedule.rows().size() + 2));
    }

    @Property(seed = "2")
    void anImpossibleReadingIsLeftOutAndCounted(@ForAll long seed, @ForAll @IntRange(max = 3) int code) {
        Schedule schedule = Schedule.of(seed);
        double wrongC = List.of(6552.1, -2500.0, -273.15, 999.9).get(code);
        Read read = Read.text(schedule.table(
                PLAIN + ",Temperature (C)",
                row -> List.of(
                        row.timeS(),
                        row.index() == 7 ? 6553.5 : row.voltageV(),
                        row.currentA(),
                        row.index() / 3 == 5 ? wrongC : -40)));
        assertThat(read.rows()).filteredOn(row -> Double.isNaN(row.surfaceC())).hasSize(3);
        assertThat(read.rows().get(7).voltageV()).isNaN();
        assertThat(read.notes())
                .contains(
                        "3 rows have an impossible temperature (" + Decimals.significant(wrongC, 6),
                        "such as 6553.5 V");
    }

    @Property(seed = "3")
    void packsPassAndMillivoltsDoNot(@ForAll long seed, @ForAll @IntRange(min = 1, max = 360) int cells) {
        Schedule schedule = Schedule.of(seed);
        assertThat(Read.text(schedule.table(PLAIN, row -> List.of(row.timeS(), cells * row.voltageV(), row.currentA())))
                        .notes())
                .isEmpty();
        String milli = schedule.table(PLAIN, row -> List.of(row.timeS(), 1000 * row.voltageV(), row.currentA()));
        assertReads(schedule, milli, Read.offered(catchThrowable(() -> Read.text(milli))));
    }

    @Test
    void aFrozenVoltageIsNoted() {
        assertThat(Read.text(Schedule.of(1)
                                .table(
                                        PLAIN,
                                        row -> List.of(
                                                row.timeS(), row.step() < 7 ? row.voltageV() : 3.3, row.currentA())))
                        .notes())
                .contains("stays at 3.3 V");
    }

    @Property(seed = "4", tries = 40)
    void headingsAreKnownByTheirMeaningInAnyOrder(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> headings = Stream.of(
                        "Elapsed time [s]|Run Time (s)|t/s|test_time_s|Timestamp (s)",
                        "Potential (V)|Ewe-Ece/V|Ecell/V|Vbat [V]|Cell voltage (V)",
                        "mAmps|I/mA|Battery current (mA)|Ibat_mA",
                        "Cell surface temperature (°C)|Temperature (C)_1|Aux_Temperature_1(C)|temp1_1|T (°C)|Skin Temp [C]",
                        "Chamber Temp (C)|Environment_Temperature (C)|T_amb (degC)",
                        "Cycle|Cycle_Index|cycle number|Cyc#",
                        "Step|Step ID|Step-Index|Step Number")
                .map(all -> all.split("\\|", -1))
                .map(names -> names[random.nextInt(names.length)])
                .toList();
        List<Integer> order = new ArrayList<>(List.of(0, 1, 2, 3, 4, 5, 6));
        Collections.shuffle(order, random);
        Schedule schedule = Schedule.of(seed);
        Read read = assertReads(
                schedule,
                schedule.table(
                        order.stream().map(headings::get).collect(Collectors.joining(",")),
                        row -> order.stream()
                                .map(List.<Object>of(
                                        row.timeS(), row.voltageV(), 1000 * row.currentA(), 27, 20, 3, row.step())::get)
                                .toList()),
                "");
        assertThat(read.last())
                .extracting(RecordedRow::surfaceC, RecordedRow::ambientC)
                .containsExactly(27.0, 20.0);
        assertThat(read.marks().get(schedule.last().index())).startsWith(3.0, 9.0);
        assertThat(read.notes()).doesNotContain("export from", "not used");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"Coolant temperature (C)", "Tab (°C)", "Q_lost (mAh)", "Discharge Capacity (Ah)", "Half cycle"})
    void aColumnThatLooksUsefulAndIsNotUsedIsNamed(String heading) {
        Read read = Read.text(PLAIN + "," + heading + "\n0,4,0,1\n");
        assertThat(read.notes()).contains("not used: '" + heading + "'");
        assertThat(read.last().temperatureC()).isNaN();
    }

    @Test
    void aSpikeAndAnOverflowAreLeftOutButAContactorMayClose() {
        Read read = Read.text(PLAIN + "\n0,4,0\n1,4,0\n2,4,9.9e37\n3,65.535,0\n4,4,0\n5,400,0\n6,400,0\n");
        assertThat(read.rows().get(2).currentA()).isNaN();
        assertThat(read.rows().get(3).voltageV()).isNaN();
        assertThat(read.last().voltageV()).isEqualTo(400);
        assertThat(read.notes()).contains("impossible current", "such as 65.535 V");
    }

    @Test
    void aTimeThatNeverStartsAgainIsNotAddedUpStepByStep() {
        Schedule schedule = Schedule.of(1);
        assertReads(
                schedule,
                schedule.table(
                        PLAIN + ",Step Type", row -> List.of(row.timeS(), row.voltageV(), row.currentA(), row.state())),
                "");
    }

    @Test
    void theOneMessageOffersTheUnitsThatTheRowsShow() {
        Schedule schedule = Schedule.of(1);
        String table = schedule.table(
                "Date,Time,Voltage,Current",
                row -> List.of(row.date(), row.timeS() / 3600, 1000 * row.voltageV(), row.currentA()));
        assertReads(schedule, table, Read.offered(catchThrowable(() -> Read.text(table))));
    }

    @Test
    void aBareTemperatureOfSomeHundredsIsInKelvin() {
        assertThat(Read.text(PLAIN + ",Temperature\n0,4,0,298.15\n").last().surfaceC())
                .isCloseTo(25, within(1e-9));
    }

    @Test
    void aDateThatCouldBeEitherIsNotGuessed() {
        String table = PLAIN + ",Date\n0,4,0,01/02/2024 00:00:00\n";
        assertThat(Read.text(table).marks().get(0).get(2)).isNaN();
        assertThat(Read.text(table).notes()).contains("date=Date:dmy");
        assertThat(Read.text(table, "date=Date:dmy").marks().get(0).get(2)).isEqualTo(1_706_745_600);
        assertThat(Read.text(table, "date=Date:mdy").marks().get(0).get(2)).isEqualTo(1_704_153_600);
        assertThat(Read.text(table + "86400,4,0,02/02/2024 00:00:00\n")
                        .marks()
                        .get(0)
                        .get(2))
                .isEqualTo(1_706_745_600);
    }

    @Test
    void oneMessageKeepsWhatTheUserHasSaidAlready() {
        assertThatThrownBy(() -> Read.text(
                        "clk,Voltage,flow,th\n0,4100,0,25\n", "temperature=th:degF,current=flow,positive=discharge"))
                .hasMessageContainingAll("no column of time", "looks like mV", "'flow', has no known unit")
                .hasMessageEndingWith(
                        "time=COLUMN:s,voltage=Voltage:mV,current=flow:A,temperature=th:degF,positive=discharge");
    }
}
