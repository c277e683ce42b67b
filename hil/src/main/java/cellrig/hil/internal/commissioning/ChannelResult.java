package cellrig.hil.internal.commissioning;

import cellrig.drivers.Instrument;
import cellrig.hil.loop.Outcome;
import cellrig.hil.loop.Verdict;
import cellrig.hil.report.TextTable;
import cellrig.rigs.Channel;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** How one channel's commissioning ended, and what it found. */
public final class ChannelResult {
    private final Channel channel;
    private final String identity;
    private final TestCurrents currents;
    private final Verdict verdict;
    private final Optional<Measurements> measurements;
    private final List<Observation> log;

    ChannelResult(
            Channel channel,
            String identity,
            TestCurrents currents,
            Verdict verdict,
            Optional<Measurements> measurements,
            List<Observation> log) {
        this.channel = channel;
        this.identity = identity;
        this.currents = currents;
        this.verdict = verdict;
        this.measurements = measurements;
        this.log = log;
    }

    public Channel channel() {
        return channel;
    }

    public Verdict verdict() {
        return verdict;
    }

    /** Its {@code instrument} block. Only a channel that has passed gets one, so that no other counts as commissioned. */
    public Map<String, String> block() {
        return written().map(InstrumentBlock::toYaml).orElse(Map.of());
    }

    /** A line for the rig file. */
    public String remark() {
        return (verdict.outcome() == Outcome.PASSED ? "passed; " : "FAILED; ") + verdict.reason() + ".";
    }

    /** Each measurement beside what the rig file gets. Empty if they were not completed. */
    public Optional<TextTable> table() {
        return measurements.map(measured -> MeasurementTable.of(measured, written()));
    }

    /** What the figures do not show. */
    public List<String> notes() {
        return measurements.map(MeasurementTable::notes).orElse(List.of());
    }

    String identity() {
        return identity;
    }

    TestCurrents currents() {
        return currents;
    }

    Optional<Measurements> measurements() {
        return measurements;
    }

    List<Observation> log() {
        return log;
    }

    private Optional<Instrument> written() {
        return measurements
                .filter(any -> verdict.outcome() == Outcome.PASSED)
                .map(measured -> InstrumentBlock.of(measured, channel.limits(), currents.sizeA()));
    }
}
