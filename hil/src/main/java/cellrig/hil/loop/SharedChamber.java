package cellrig.hil.loop;

import cellrig.drivers.Chamber;
import cellrig.drivers.DeviceException;
import cellrig.drivers.time.MonotonicClock;
import cellrig.hil.ConnectedRig;
import cellrig.hil.internal.control.ChamberControl;
import cellrig.hil.internal.safety.Parking;
import cellrig.rigs.Channel;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** @deprecated Use {@link ConnectedRig}, which shares and parks the chamber. */
@Deprecated
public final class SharedChamber {
    private final ChamberControl control;
    private final MonotonicClock clock;

    /** Takes the first reading at once. From then on, only this may use the device. */
    public SharedChamber(Chamber device, List<Channel> channels, MonotonicClock clock) throws DeviceException {
        this(ChamberControl.open(device, channels, clock, Double.NaN), clock);
    }

    private SharedChamber(ChamberControl control, MonotonicClock clock) {
        this.control = control;
        this.clock = clock;
    }

    /** A chamber that never answered. */
    public static SharedChamber failed(
            Chamber device, List<Channel> channels, MonotonicClock clock, DeviceException why) {
        return new SharedChamber(ChamberControl.failed(device, channels, clock, Double.NaN, why), clock);
    }

    public synchronized void want(Job job) {
        control.want(job);
    }

    public synchronized void leave(Channel channel) {
        control.leave(channel);
    }

    public boolean serves(Job job) {
        return control.serves(job);
    }

    public double temperatureC() {
        return control.temperatureC();
    }

    /** Stops polling, and leaves the chamber at a last temperature if one is given. */
    public void close(OptionalDouble finalC) throws DeviceException {
        Chamber device = control.close();
        Optional<String> failure = finalC.isEmpty()
                ? Optional.empty()
                : Parking.run(device, finalC.getAsDouble(), clock, false, warning -> {}, () -> false);
        if (failure.isPresent()) {
            throw new DeviceException(failure.get());
        }
    }

    ChamberControl control() {
        return control;
    }
}
