package cellrig.formats.internal.recording;

import cellrig.formats.Decimals;
import java.util.ArrayList;
import java.util.List;

/** Keeps out voltages that no battery has, and tells of a channel that is dead. */
final class VoltageCheck {
    /** Packs reach 1500 V. */
    static final double HIGHEST_V = 1600;

    private static final int LEAST_FROZEN_ROWS = 20;

    private long rows;
    private long zeros;
    private long impossible;
    private double firstImpossibleV;
    private double lowestV = Double.POSITIVE_INFINITY;
    private double highestV = Double.NEGATIVE_INFINITY;
    private double lowestA = Double.POSITIVE_INFINITY;
    private double highestA = Double.NEGATIVE_INFINITY;
    private boolean kept;
    private boolean leapt;
    private double heldV = Double.NaN;
    private long heldRows;
    private double heldLowestA;
    private double heldHighestA;
    private double frozenV;
    private long frozenRows;
    private double frozenSpanA;

    /** NaN for an impossible reading among possible ones. A column that is so from the start is the user's word. */
    double checked(double voltageV, double currentA) {
        rows++;
        lowestA = currentA < lowestA ? currentA : lowestA;
        highestA = currentA > highestA ? currentA : highestA;
        followHeld(voltageV, currentA);
        // A leap that lasts is real, as when a pack's contactor closes.
        leapt = !leapt && rows > 3 && highestV > 1 && voltageV > 3 * highestV;
        if (leapt || Math.abs(voltageV) > HIGHEST_V) {
            firstImpossibleV = impossible++ == 0 ? voltageV : firstImpossibleV;
            kept |= impossible == rows;
            return kept ? voltageV : Double.NaN;
        }
        zeros += voltageV == 0 ? 1 : 0;
        lowestV = voltageV < lowestV ? voltageV : lowestV;
        highestV = voltageV > highestV ? voltageV : highestV;
        return voltageV;
    }

    /** A hold keeps one voltage too, but its current never reaches zero. */
    private void followHeld(double voltageV, double currentA) {
        if (voltageV != heldV) {
            heldV = voltageV;
            heldRows = 0;
            heldLowestA = currentA;
            heldHighestA = currentA;
        }
        heldLowestA = currentA < heldLowestA ? currentA : heldLowestA;
        heldHighestA = currentA > heldHighestA ? currentA : heldHighestA;
        if (++heldRows >= LEAST_FROZEN_ROWS
                && heldLowestA * heldHighestA <= 0
                && heldHighestA - heldLowestA >= frozenSpanA) {
            frozenV = voltageV;
            frozenRows = heldRows;
            frozenSpanA = heldHighestA - heldLowestA;
        }
    }

    boolean isMostlyImpossible() {
        return 2 * impossible > rows;
    }

    /** Whether the voltage moved as that of a cell in use does. */
    boolean moved() {
        return highestV - lowestV > 0.02 * highestV;
    }

    String impossibleRows() {
        return impossible + " of " + rows + " rows have a voltage that is not plausible, such as "
                + Decimals.significant(firstImpossibleV, 6) + " V";
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (impossible > 0) {
            notes.add(impossibleRows() + (kept ? "; it looks like mV" : "; those voltages were left out"));
        }
        if (zeros > 0) {
            notes.add(zeros + " of " + rows + " rows have 0 V, as from a dead channel or a loose lead");
        } else if (frozenSpanA > Math.max(0.05, Math.max(highestA, -lowestA) / 4)) {
            notes.add("the voltage stays at " + Decimals.significant(frozenV, 6) + " V for " + frozenRows
                    + " rows although the current changes, as from a dead channel");
        }
        return notes;
    }
}
