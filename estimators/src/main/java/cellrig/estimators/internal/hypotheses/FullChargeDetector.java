package cellrig.estimators.internal.hypotheses;

import cellrig.estimators.model.Circuit;

/** Notices the end of a charge: a current that has tapered to little, at the voltage of a full cell. */
final class FullChargeDetector {
    /** C/20, with room for the ammeter's error. */
    private static final double END_C_RATE = 0.06;

    private static final double TAPERED = 1.5;
    private static final double READS_LOW_V = 0.01;
    private static final double LEAST_S = 3;

    /** A cold cell reaches its cut-off long before it is full. */
    private static final double COLDEST_C = 15;

    /** A rested full cell's, at room temperature. */
    private final double fullV;

    private double lastC;
    private double highestC;
    private double endingS;

    FullChargeDetector(Circuit circuit) {
        fullV = circuit.ocvV().at(1, 25) + circuit.hysteresisV().at(1, 25);
    }

    /** What a sample shows. The charge may taper on after the cell counts as full, and then ends. */
    enum News {
        NONE,
        FULL,
        ENDED
    }

    News add(double cRate, double voltageV, double celsius, double dtS) {
        boolean atTheTop = cRate > END_C_RATE / 10 && celsius >= COLDEST_C && voltageV >= fullV - READS_LOW_V;
        highestC = atTheTop ? Math.max(highestC, lastC) : 0;
        lastC = cRate;
        boolean wasShort = endingS < LEAST_S;
        endingS = !atTheTop ? 0 : cRate <= END_C_RATE && highestC > TAPERED * cRate ? endingS + dtS : endingS;
        return wasShort == (endingS < LEAST_S) ? News.NONE : wasShort ? News.FULL : News.ENDED;
    }
}
