package cellrig.estimators.model;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * An equivalent circuit: V = OCV(surface SOC) + M h + R0 I + the pairs' voltages.
 *
 * @param hysteresisV M, half the gap between the charge and discharge curves
 * @param hysteresisSpan how much state of charge must move to swing h from -1 to 1
 * @param errorV the model's own voltage error when no current flows, one sigma
 * @param errorShare the further error, as a share of the modelled overpotential
 */
public record Circuit(
        Table ocvV,
        Table hysteresisV,
        double hysteresisSpan,
        Table ohmicOhm,
        List<RcPair> pairs,
        Table errorV,
        double errorShare) {

    public Circuit {
        pairs = List.copyOf(pairs);
    }

    public Circuit withPairs(List<RcPair> others) {
        return new Circuit(ocvV, hysteresisV, hysteresisSpan, ohmicOhm, others, errorV, errorShare);
    }

    public Circuit withError(Table restingV, double share) {
        return new Circuit(ocvV, hysteresisV, hysteresisSpan, ohmicOhm, pairs, restingV, share);
    }

    /**
     * The Thevenin form, with the same resistance to a steady current. The slowest pair stays, and the faster ones
     * count as instant.
     */
    public Circuit withOnePair() {
        if (pairs.size() <= 1) {
            return this;
        }
        RcPair slowest = Collections.max(pairs, Comparator.comparingDouble(RcPair::tauS));
        List<Table> instant = Stream.concat(
                        Stream.of(ohmicOhm),
                        pairs.stream().filter(pair -> !pair.equals(slowest)).map(RcPair::resistanceOhm))
                .toList();
        Table sum = Table.of(
                Axis.union(instant.stream().map(Table::soc)),
                Axis.union(instant.stream().map(Table::temperatureC)),
                (soc, celsius) -> instant.stream()
                        .mapToDouble(table -> table.at(soc, celsius))
                        .sum());
        return new Circuit(ocvV, hysteresisV, hysteresisSpan, sum, List.of(slowest), errorV, errorShare);
    }

    /** h moves in step with the charge, so a short pulse the other way undoes only as much as it moved. */
    public static double hysteresisAfter(double hysteresis, double socMoved, double span) {
        return Math.max(-1, Math.min(1, hysteresis + 2 * socMoved / span));
    }
}
