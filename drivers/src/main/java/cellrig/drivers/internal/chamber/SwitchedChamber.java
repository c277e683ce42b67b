package cellrig.drivers.internal.chamber;

import cellrig.drivers.Chamber;
import cellrig.drivers.DeviceException;
import cellrig.drivers.sim.SimulatedChamber;

/**
 * A simulated chamber behind a controller's run switch. Stopped, it keeps a setpoint without acting on it. One thread
 * at a time may use it.
 */
public final class SwitchedChamber {
    private static final double ROOM_C = 25;

    private final SimulatedChamber chamber;
    private boolean running;
    private double keptC;

    public SwitchedChamber(SimulatedChamber chamber, boolean running) {
        this.chamber = chamber;
        this.running = running;
        keptC = chamber.read().setpointC();
    }

    public Chamber.Reading read() {
        Chamber.Reading now = chamber.read();
        return running ? now : new Chamber.Reading(now.temperatureC(), keptC, now.alarm(), true);
    }

    /** False if the chamber cannot reach it. */
    public boolean set(double celsius) {
        if (!SimulatedChamber.RANGE_C.contains(celsius)) {
            return false;
        }
        keptC = celsius;
        if (running) {
            aimAt(celsius);
        }
        return true;
    }

    public void setRunning(boolean wanted) {
        if (wanted != running) {
            keptC = read().setpointC();
            running = wanted;
            aimAt(wanted ? keptC : ROOM_C);
        }
    }

    private void aimAt(double celsius) {
        try {
            chamber.setTemperature(celsius);
        } catch (DeviceException e) {
            throw new IllegalStateException("the range was checked", e);
        }
    }
}
