package cellrig.estimators.model;

/**
 * A resistor and a capacitor in parallel. Its state is the current through the resistor: the cell's current, low-pass
 * filtered with the pair's time constant.
 *
 * @param kneeA the current beyond which the voltage grows only logarithmically, by temperature; zero for a plain resistor
 * @param surfaceLagS how many seconds of this current the electrode's surface runs ahead of its bulk, by temperature
 */
public record RcPair(double tauS, Table resistanceOhm, Table kneeA, Table surfaceLagS) {
    public static RcPair plain(double tauS, Table resistanceOhm) {
        return new RcPair(tauS, resistanceOhm, Table.ZERO, Table.ZERO);
    }
}
