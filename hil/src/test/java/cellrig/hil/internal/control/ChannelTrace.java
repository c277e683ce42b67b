package cellrig.hil.internal.control;

import cellrig.drivers.sim.SimulatedCycler.Truth;
import cellrig.hil.loop.Event;
import cellrig.hil.loop.LoopResult;
import cellrig.hil.loop.Outcome;
import cellrig.hil.loop.Sample;
import cellrig.rigs.Channel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** What one channel's bench really did, and what its hosts made of it. Times are the bench's, in seconds. */
final class ChannelTrace {
    final List<Taken> samples = new ArrayList<>();
    final List<Told> events = new ArrayList<>();

    /** When each sample was taken, with those that a kill took with it. */
    final List<Taken> seen = new ArrayList<>();

    final List<Truth> truths = new ArrayList<>();
    final Channel channel;

    /** Null where a host was killed and no other went on. */
    LoopResult result;

    private double[] movedAh = new double[1024];

    /** A sample whose reading was asked for at {@code fromS}, and had come by {@code atS}. */
    record Taken(Sample sample, double fromS, double atS) {}

    record Told(Event event, double atS) {}

    ChannelTrace(Channel channel) {
        this.channel = channel;
    }

    static double seconds(Truth truth) {
        return truth.nanos() / 1e9;
    }

    /** Each truth stands for the time since the one before. */
    void add(Truth truth) {
        int index = truths.size();
        movedAh = index < movedAh.length ? movedAh : Arrays.copyOf(movedAh, 2 * index);
        truths.add(truth);
        movedAh[index] = (index == 0 ? 0 : movedAh[index - 1]) + truth.currentA() * lengthS(index) / 3600;
    }

    double lengthS(int index) {
        return seconds(truths.get(index)) - (index == 0 ? 0 : seconds(truths.get(index - 1)));
    }

    /** The truths that overlap this time. */
    List<Truth> during(double fromS, double untilS) {
        return truths.subList(indexAt(fromS), indexAt(untilS) + 1);
    }

    double movedAh(double fromS, double untilS) {
        return movedAh(untilS) - movedAh(fromS);
    }

    /** The last moment at which the output was on, or 0. */
    double lastOnS() {
        return truths.stream()
                .filter(Truth::on)
                .mapToDouble(ChannelTrace::seconds)
                .max()
                .orElse(0);
    }

    Stream<Told> events(String... types) {
        return events.stream()
                .filter(told -> List.of(types).contains(told.event().type()));
    }

    boolean hasPassed() {
        return result != null && result.verdict().outcome() == Outcome.PASSED;
    }

    private double movedAh(double timeS) {
        int index = indexAt(timeS);
        Truth truth = truths.get(index);
        return movedAh[index] - truth.currentA() * (seconds(truth) - timeS) / 3600;
    }

    private int indexAt(double timeS) {
        int found = Collections.binarySearch(
                truths, new Truth(Math.round(1e9 * timeS), 0, 0, 0, false), Comparator.comparingLong(Truth::nanos));
        return Math.min(truths.size() - 1, found < 0 ? -found - 1 : found);
    }
}
