package cellrig.drivers;

/**
 * A constant current that tapers to hold a voltage, once it reaches it.
 *
 * @param currentA positive charges
 * @param boundV the ceiling of a charge, or the floor of a discharge
 */
public record Setpoint(double currentA, double boundV) {}
