package cellrig.drivers.itech;

/** The two spellings of ITECH's commands. */
enum ItechFamily {
    IT6000C("VOLT:LIM", "VOLT:LIM:NEG", "POW:LIM"),
    /** Also the M3900. */
    M3400("VOLT:LIM:HIGH", "VOLT:LIM:LOW", "POW:LIM:POS");

    final String ceiling;
    final String floor;
    final String sourcePower;

    ItechFamily(String ceiling, String floor, String sourcePower) {
        this.ceiling = ceiling;
        this.floor = floor;
        this.sourcePower = sourcePower;
    }
}
