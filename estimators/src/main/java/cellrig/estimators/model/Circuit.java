package cellrig.estimators.model;

import java.util.Comparator;
import java.util.List;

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

    private static final double INSTANT_S = 2;
    private static final double MERGING_ERROR_SHARE = 0.15;

    public Circuit {
        pairs = List.copyOf(pairs);
    }

    public Circuit withError(Table restingV, double share) {
        return new Circuit(ocvV, hysteresisV, hysteresisSpan, ohmicOhm, pairs, restingV, share);
    }

    /**
     * The Thevenin form of a two-pair circuit, with the same resistance to a steady current. A very fast pair counts as
     * instant; otherwise the two become one, halfway between them.
     */
    public Circuit withOnePair() {
        if (pairs.size() != 2) {
            return this;
        }
        List<RcPair> sorted =
                pairs.stream().sorted(Comparator.comparingDouble(RcPair::tauS)).toList();
        RcPair fast = sorted.get(0);
        RcPair slow = sorted.get(1);
        boolean instant = fast.tauS() < INSTANT_S;
        RcPair one = instant
                ? slow
                : RcPair.plain(
                        Math.sqrt(fast.tauS() * slow.tauS()),
                        fast.resistanceOhm().plus(slow.resistanceOhm()));
        return new Circuit(
                ocvV,
                hysteresisV,
                hysteresisSpan,
                instant ? ohmicOhm.plus(fast.resistanceOhm()) : ohmicOhm,
                List.of(one),
                errorV,
                errorShare + MERGING_ERROR_SHARE);
    }

    /** h moves in step with the charge, so a short pulse the other way undoes only as much as it moved. */
    public static double hysteresisAfter(double hysteresis, double socMoved, double span) {
        return Math.max(-1, Math.min(1, hysteresis + 2 * socMoved / span));
    }
}
