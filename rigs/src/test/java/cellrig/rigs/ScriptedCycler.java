package cellrig.rigs;

import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerReading;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Protection;
import cellrig.drivers.Setpoint;
import java.util.ArrayList;
import java.util.List;

/** A cycler whose readings a test supplies, and that keeps the commands it is given. */
public final class ScriptedCycler implements Cycler {

    public final List<Object> commands = new ArrayList<>();

    private final Readings readings;

    public interface Readings {
        CyclerReading next() throws DeviceException;
    }

    public ScriptedCycler(Readings readings) {
        this.readings = readings;
    }

    @Override
    public String identify() {
        return "scripted";
    }

    @Override
    public Ratings ratings() {
        return new Ratings(60, 10);
    }

    @Override
    public CyclerReading read() throws DeviceException {
        return readings.next();
    }

    @Override
    public void arm(Protection protection) {
        commands.add(protection);
    }

    @Override
    public void apply(Setpoint setpoint) {
        commands.add(setpoint);
    }

    @Override
    public void switchOff() {
        commands.add("off");
    }

    @Override
    public void release() {
        commands.add("release");
    }

    @Override
    public boolean hasWatchdog() {
        return false;
    }

    @Override
    public boolean boundsVoltage() {
        return false;
    }
}
