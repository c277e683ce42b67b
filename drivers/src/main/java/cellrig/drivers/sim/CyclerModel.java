package cellrig.drivers.sim;

import cellrig.drivers.Cycler;

/** What a simulated cycler can do, and how well it measures. */
public record CyclerModel(
        Cycler.Ratings ratings, double slewAPerS, Sensor voltage, Sensor current, Sensor temperature) {}
