package cellrig.estimators.fit;

import cellrig.estimators.model.Numerics;
import java.util.List;
import java.util.stream.Stream;

/**
 * What is believed of one table before any data. All but the first component are in natural logarithms. {@code sloping} is
 * {@link OcvUnknowns#sloping}.
 *
 * @param atRoom the usual value at 25 °C
 * @param perKelvin the usual Arrhenius slope there
 * @param reach how far a value may ever lie from the usual one
 * @param sigma how far it is likely to
 * @param socSigma how much it is likely to change over a quarter of the charge
 */
record Prior(double atRoom, double perKelvin, double reach, double sigma, double socSigma) {
    private static final double ROOM_K = 298.15;
    private static final double ZERO_C_K = 273.15;

    /** Plateaus have more. In discharges alone it cannot be told from the OCV, and would only spoil the charge side. */
    static Prior hysteresis(double sloping, boolean isShown) {
        return new Prior(0.02 - 0.012 * sloping, -0.01, isShown ? 1.7 : 0.5, 1.5, 0.1);
    }

    static Prior ohmic(double stepOhm) {
        return new Prior(0.7 * stepOhm, -0.015, 1.5, 0.7, 0.05);
    }

    /** Together, the pairs of a usual cell have about as much resistance as a step meets. On a plateau, they carry the lag's part too, and that grows fast in the cold and towards empty. */
    static Prior pair(double stepOhm, int pairs, double sloping) {
        double plateau = 1 - sloping;
        return new Prior(stepOhm / pairs, -0.05 - 0.02 * plateau, 3.7 + plateau, 1.2, 0.25 + 0.3 * plateau);
    }

    static Prior knee(double capacityAh, double sloping) {
        return new Prior(2 * capacityAh, 0.025, 4 - sloping, 1.5, 1);
    }

    /**
     * Diffusion shows through the OCV's slope. A plateau hides it, and belongs to a two-phase material that does not
     * diffuse so. There, a lag fitted to gentle loads would throw a heavy one far over the curve's steep ends.
     */
    static Prior lag(double tauS, double sloping) {
        return new Prior(Math.min(3 * tauS, 50) * sloping * sloping, -0.05, 1.7, 0.7, 1);
    }

    /** The factor by which an Arrhenius law, with this slope at 25 °C, differs at another temperature. */
    static double arrhenius(double perKelvin, double celsius) {
        double kelvin = ZERO_C_K + Numerics.clamp(celsius, -60, 120);
        return StrictMath.exp(perKelvin * ROOM_K * (1 - ROOM_K / kelvin));
    }

    double usualAt(double celsius) {
        return atRoom * arrhenius(perKelvin, celsius);
    }

    /** A table is near the usual one, smooth, and has much the same shape at all temperatures. */
    List<Belief> beliefs(TableUnknowns slice) {
        return Stream.of(
                        slice.belief(0, 0, sigma),
                        slice.belief(1, 0, socSigma),
                        slice.belief(0, 1, 0.5),
                        slice.belief(0, 2, 0.25),
                        slice.belief(1, 1, 2 * socSigma))
                .flatMap(List::stream)
                .map(Belief::yielding)
                .toList();
    }
}
