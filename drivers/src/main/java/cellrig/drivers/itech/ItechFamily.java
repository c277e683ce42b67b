package cellrig.drivers.itech;

/** The families, and how each spells its limits. */
enum ItechFamily {
    IT6000C("VOLT:LIM", "VOLT:LIM:NEG", "POW:LIM", "CURR:LIM"),
    M3400("VOLT:LIM:HIGH", "VOLT:LIM:LOW", "POW:LIM:POS", "CURR:LIM:POS"),
    M3900("VOLT:LIM:HIGH", "VOLT:LIM:LOW", "POW:LIM:POS", "CURR:LIM:POS");

    final String ceiling;
    final String floor;
    final String sourcePower;
    final String sourceCurrent;

    ItechFamily(String ceiling, String floor, String sourcePower, String sourceCurrent) {
        this.ceiling = ceiling;
        this.floor = floor;
        this.sourcePower = sourcePower;
        this.sourceCurrent = sourceCurrent;
    }
}
