package cellrig.estimators.fit;

import cellrig.estimators.Recording;
import cellrig.estimators.model.Circuit;
import cellrig.estimators.model.Numerics;

/** Follows the part of a circuit's state that the current alone decides, through a recording. */
final class CircuitState {
    /** Past this, the counter knows better than the one sample what flowed since the row before. */
    private static final double LONG_STEP_S = 30;

    static final double REST_C_RATE = 0.005;

    private final Recording recording;
    private final double capacityAh;
    private final double[] tausS;
    private final double hysteresisSpan;
    private final double[] pairA;
    private double hysteresis;
    private double chargingHours;
    private double lastSoc = Double.NaN;
    private int next;

    CircuitState(Recording recording, double capacityAh, double[] tausS, double hysteresisSpan) {
        this.recording = recording;
        this.capacityAh = capacityAh;
        this.tausS = tausS;
        this.hysteresisSpan = hysteresisSpan;
        pairA = new double[tausS.length];
    }

    /** Moves on to a row, which must not lie behind the last one. */
    void advanceTo(int row) {
        for (; next <= row; next++) {
            double soc = recording.soc(next);
            double dtS = recording.dtS(next);
            double currentA = recording.currentA(next);
            // A full charge sets the reference to 1, and that jump is no charge.
            boolean anchored = soc == 1 && currentA > 0;
            double counted = Double.isNaN(currentA) ? 0 : currentA * dtS / 3600 / capacityAh;
            double moved = anchored || Double.isNaN(soc - lastSoc) ? counted : soc - lastSoc;
            chargingHours = anchored ? 0 : chargingHours + (currentA > REST_C_RATE * capacityAh ? dtS / 3600 : 0);
            if (Double.isNaN(lastSoc) && !Double.isNaN(soc)) {
                // A full cell got there by charging, an empty one by discharging. Of any other the past is not known.
                hysteresis = soc > 0.98 ? 1 : soc < 0.1 ? -1 : 0;
            }
            lastSoc = soc;

            double meanA = dtS > 0 && (dtS > LONG_STEP_S || Double.isNaN(currentA))
                    ? moved * capacityAh * 3600 / dtS
                    : currentA;
            for (int j = 0; j < pairA.length && dtS > 0; j++) {
                pairA[j] = Numerics.relax(pairA[j], meanA, Numerics.decay(dtS / tausS[j]));
            }
            hysteresis = Circuit.hysteresisAfter(hysteresis, moved, hysteresisSpan);
        }
    }

    /** This array is overwritten as the state moves on. */
    double[] pairA() {
        return pairA;
    }

    double hysteresis() {
        return hysteresis;
    }

    /** How long the cell has been charged since the start, or since the last full charge. */
    double chargingHours() {
        return chargingHours;
    }
}
