package cellrig.formats.internal.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import cellrig.formats.RecordedRow;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.constraints.IntRange;

/** What a recording says twice settles a missing unit or sign, and a contradiction never passes in silence. */
@PropertyDefaults(tries = 20)
class SelfCheckTest {
    private static final String PLAIN = "Time (s),Voltage (V),Current (A),";
    private static final String BDF = "Test Time / s,Voltage / V,Current / A,";

    static Read assertReads(Schedule schedule, String table, String columns) {
        Read read = Read.text(table, columns);
        assertThat(read.rows()).hasSameSizeAs(schedule.rows());
        for (Schedule.Row row : schedule.rows()) {
            RecordedRow got = read.rows().get(row.index());
            assertThat(got.timeS()).isCloseTo(row.timeS(), within(1e-6));
            assertThat(got.voltageV()).isCloseTo(row.voltageV(), within(1e-9));
            assertThat(got.currentA()).isCloseTo(row.currentA(), within(1e-9));
        }
        return read;
    }

    private static void assertCounts(Schedule schedule, Read read) {
        schedule.rows()
                .forEach(row -> assertThat(read.rows().get(row.index()).netAh()).isCloseTo(row.netAh(), within(1e-9)));
    }

    @Property(seed = "1")
    void datesSettleABareTimeAndRefuteAWrongUnit(@ForAll long seed, @ForAll @IntRange(max = 2) int unit) {
        Schedule schedule = Schedule.of(seed);
        double unitS = List.of(60.0, 3600.0, 1e-3).get(unit);
        String table = schedule.table(
                "Time,Voltage (V),Current (A),Date",
                row -> List.of(row.timeS() / unitS, row.voltageV(), row.currentA(), row.date()));
        Read read = assertReads(schedule, table, "");
        assertThat(read.marks().get(schedule.last().index()).get(2))
                .isEqualTo(Schedule.FIRST_UNIX_S + schedule.last().timeS());

        String mislabelled = table.replaceFirst("Time", "Time (s)");
        Throwable refusal = catchThrowable(() -> Read.text(mislabelled));
        assertThat(refusal)
                .hasMessageContainingAll(
                        "clocks disagree", "'Date' " + (long) schedule.last().timeS() + " s");
        assertReads(schedule, mislabelled, Read.offered(refusal));
    }

    @Property(seed = "2")
    void aPauseThatOnlyTheDatesShowIsNoted(@ForAll long seed) {
        Schedule schedule = Schedule.of(seed);
        String table = schedule.table(
                PLAIN + "Unix Time (s)",
                row -> List.of(
                        row.timeS(),
                        row.voltageV(),
                        row.currentA(),
                        Schedule.FIRST_UNIX_S
                                + (long) (row.timeS()
                                        + (row.step() > 4 ? 59 * schedule.last().timeS() : 0))));
        assertThat(assertReads(schedule, table, "").notes()).contains("clocks disagree: ");
    }

    @Property(seed = "3")
    void aCounterSettlesABareCurrentOrTimeAndRefutesAWrongUnit(@ForAll long seed, @ForAll boolean time) {
        Schedule schedule = Schedule.of(seed);
        String table = schedule.table(
                (time ? "Time,Voltage (V),Current (A)" : "Time (s),Voltage (V),Current") + ",Net Capacity (Ah)",
                row -> List.of(
                        row.timeS() / (time ? 60 : 1),
                        row.voltageV(),
                        row.currentA() * (time ? 1 : 1000),
                        row.netAh()));
        assertCounts(schedule, assertReads(schedule, table, ""));
        assertThatThrownBy(() -> Read.text(table.replaceFirst(".*,Net", PLAIN + "Net")))
                .hasMessageContainingAll("gives", "adds up to", "net-capacity=none");
    }

    @Property(seed = "4")
    void theCurrentShowsHowABareCounterCounts(
            @ForAll long seed, @ForAll @IntRange(max = 2) int form, @ForAll boolean milli) {
        Schedule schedule = Schedule.of(seed);
        String table = schedule.table(
                PLAIN + "Capacity",
                row -> List.of(
                        row.timeS(),
                        row.voltageV(),
                        row.currentA(),
                        (milli ? 1000 : 1)
                                * List.of(row.netAh(), -row.netAh(), row.inAh() + row.outAh())
                                        .get(form)));
        assertCounts(schedule, assertReads(schedule, table, ""));
    }

    @Property(seed = "5")
    void aCounterThatContradictsTheCurrentIsNeverTheReference(@ForAll long seed, @ForAll @IntRange(max = 3) int fault) {
        Schedule schedule = Schedule.of(seed);
        double gain = List.of(0.0, 0.5, 0.8, 2.0).get(fault);
        String table = schedule.table(
                PLAIN + "Net Capacity (Ah)",
                row -> List.of(row.timeS(), row.voltageV(), row.currentA(), gain * row.netAh()));
        Read read = assertReads(schedule, table, "");
        assertThat(read.last().netAh()).isNaN();
        assertThat(read.notes()).contains("adds up to", "the counter was left out");

        String bdf = table.replace(PLAIN, BDF);
        assertThatThrownBy(() -> Read.text(bdf)).hasMessageContaining("adds up to");
        assertThat(assertReads(schedule, bdf, "net-capacity=none").last().netAh())
                .isNaN();
    }

    @Property(seed = "6")
    void aJumpAtZeroCurrentIsIgnored(@ForAll long seed, @ForAll @IntRange(max = 4) int rest) {
        Schedule schedule = Schedule.of(seed);
        int at = 4
                + (int) schedule.rows().stream()
                        .filter(row -> row.step() <= 2 * rest)
                        .count();
        Read read = assertReads(
                schedule,
                schedule.table(
                        PLAIN + "Charge Capacity (Ah),Discharge Capacity (Ah)",
                        row -> List.of(
                                row.timeS(),
                                row.voltageV(),
                                row.currentA(),
                                row.inAh() + (row.index() < at ? 0 : 2),
                                row.outAh())),
                "");
        assertCounts(schedule, read);
        assertThat(read.notes()).contains("jumps by 2 Ah at zero current in line " + (at + 2));
    }

    @Property(seed = "7")
    void aCounterThatBridgesAGapIsBelieved(@ForAll long seed, @ForAll boolean bdf) {
        Schedule whole = Schedule.of(seed);
        // The log lacks the second discharge, and an hour passes.
        Schedule logged = new Schedule(
                whole.rows().stream().filter(row -> row.step() != 6).toList());
        Read read = Read.text(logged.table(
                (bdf ? BDF : PLAIN) + "Net Capacity / Ah",
                row -> List.of(
                        row.timeS() + (row.step() > 6 ? 3600 : 0), row.voltageV(), row.currentA(), row.netAh())));
        assertThat(read.last().netAh()).isEqualTo(whole.last().netAh());
        assertThat(read.notes()).isEmpty();
    }

    @Property(seed = "8", tries = 60)
    void aCoarseLogOfPulsesKeepsItsCounter(
            @ForAll @IntRange(min = 2, max = 8) int onS, @ForAll @IntRange(min = 2, max = 20) int periodS) {
        StringBuilder table = new StringBuilder(BDF + "Net Capacity / Ah\n");
        double netAh = 0;
        double loggedAh = 0;
        // Pulses every 10.5 s, so that no period keeps in step with them for long.
        for (int halves = 0; halves < 7200; halves++) {
            double currentA = halves % 21 < 2 * onS ? -3 : 0;
            netAh += currentA / 7200;
            if (halves % (2 * periodS) == 0) {
                table.append(
                        halves / 2.0 + "," + (4 + netAh / 10 + currentA / 50) + "," + currentA + "," + netAh + "\n");
                loggedAh = netAh;
            }
        }
        assertThat(Read.text(table.toString()).last().netAh()).isEqualTo(loggedAh);
    }

    @Property(seed = "9")
    void anyWitnessSettlesTheSign(@ForAll long seed, @ForAll @IntRange(max = 2) int witness) {
        Schedule schedule = Schedule.of(seed);
        String more = List.of("State,y", "Charge Capacity (Ah),Discharge Capacity (Ah)", "x,y")
                .get(witness);
        Read read = assertReads(
                schedule,
                schedule.table(
                        PLAIN + more,
                        row -> List.of(
                                row.timeS(),
                                row.voltageV(),
                                -row.currentA(),
                                witness == 0 ? row.state() : row.inAh(),
                                row.outAh())),
                "");
        assertThat(read.notes())
                .contains(List.of("state column", "counters", "voltage").get(witness), "sign was turned");
    }

    @Property(seed = "11")
    void twoCountersGiveAnUnsignedCurrentItsSign(@ForAll long seed) {
        Schedule schedule = Schedule.of(seed);
        assertCounts(
                schedule,
                assertReads(
                        schedule,
                        schedule.table(
                                PLAIN + "Charge Capacity (Ah),Discharge Capacity (Ah)",
                                row -> List.of(
                                        row.timeS(),
                                        row.voltageV(),
                                        Math.abs(row.currentA()),
                                        row.inAh(),
                                        row.outAh())),
                        ""));
    }

    @Property(seed = "12")
    void aJumpUnderLoadIsIgnoredToo(@ForAll long seed) {
        Schedule schedule = Schedule.of(seed);
        Read read = Read.text(schedule.table(
                BDF + "Net Capacity / Ah",
                row -> List.of(row.timeS(), row.voltageV(), row.currentA(), row.netAh() + (row.step() > 3 ? 2 : 0))));
        assertCounts(schedule, read);
        assertThat(read.notes()).contains("jumps by 2 Ah");
    }

    @Property(seed = "13", tries = 6)
    void anEmptyCounterIsNoReference(@ForAll long seed, @ForAll boolean both) {
        Schedule schedule = Schedule.of(seed);
        String table = schedule.table(
                BDF + "Charging Capacity / Ah,Discharging Capacity / Ah",
                row -> List.of(row.timeS(), row.voltageV(), row.currentA(), both ? "" : row.inAh(), ""));
        assertThat(assertReads(schedule, table, "").last().netAh()).isNaN();
    }

    @Property(seed = "10")
    void witnessesThatDisagreeOnTheSignAreRefused(@ForAll long seed, @ForAll boolean state) {
        Schedule schedule = Schedule.of(seed);
        String table = schedule.table(
                PLAIN + (state ? "State,y" : "Charge Capacity (Ah),Discharge Capacity (Ah)"),
                row -> List.of(
                        row.timeS(),
                        7.4 - row.voltageV(),
                        row.currentA(),
                        state ? row.state() : row.inAh(),
                        row.outAh()));
        assertThatThrownBy(() -> Read.text(table)).hasMessageContaining("follows 0 steps of the current and opposes 8");
    }
}
