package cellrig.hil.internal.commissioning;

/**
 * One reading, with when it was asked for and how long it took.
 *
 * @param setA the current that had been asked for by then
 */
record Observation(
        double timeS, double roundTripS, double setA, double voltageV, double currentA, double temperatureC) {}
