package cellrig.drivers.neware;

import cellrig.drivers.CyclerReading;
import cellrig.drivers.Protection;
import cellrig.drivers.emulation.Emulator;
import cellrig.drivers.sim.SimulatedCycler;
import cellrig.formats.Range;
import java.time.Duration;
import java.util.Optional;

/**
 * One channel of a BTS4000. It assumes silence after a bad CRC, a watchdog of three seconds that any frame on the bus
 * feeds, and a reading in the range that was last set. It also assumes that a channel at 0 A gives the same status as
 * one that is off, until a current flows again: 2 on odd channels, and 6 on even ones.
 */
final class Bts4000Emulator implements Emulator {
    private static final Range ANY = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    private final BtsSettings settings;
    private final SimulatedCycler cycler;
    private int range;
    private boolean loaded;
    private boolean active;

    Bts4000Emulator(BtsSettings settings, SimulatedCycler cycler) {
        this.settings = settings;
        this.cycler = cycler;
        cycler.protect(new Protection(ANY, ANY, Duration.ofSeconds(3)));
    }

    @Override
    public int frameLength(byte[] bytes, int length) {
        return BtsFrame.LENGTH;
    }

    @Override
    public boolean hasChecksum() {
        return true;
    }

    @Override
    public void overhear(byte[] bytes) {
        BtsFrame.decode(bytes).ifPresent(any -> cycler.overhear());
    }

    @Override
    public synchronized byte[] answer(byte[] bytes) {
        overhear(bytes);
        Optional<BtsFrame> request = BtsFrame.decode(bytes);
        return request.filter(frame -> frame.unit() == settings.unit() && frame.channel() == settings.channel())
                .map(frame -> reply(frame).encode())
                .orElse(new byte[0]);
    }

    private BtsFrame reply(BtsFrame request) {
        if (request.type() == BtsFrame.READ) {
            CyclerReading reading = cycler.measure();
            double amperes = settings.dischargeReadsNegative() ? reading.currentA() : Math.abs(reading.currentA());
            int counts = (int) Math.round(amperes * settings.ranges().get(range).countsPerA());
            active = loaded && reading.outputOn() && (active || cycler.trueCurrentA() != 0);
            return new BtsFrame(
                    request.unit(),
                    request.channel(),
                    BtsFrame.READ + BtsFrame.REPLY,
                    (int) Math.round(reading.voltageV() * settings.countsPerV()),
                    counts,
                    range,
                    active ? BtsFrame.ACTIVE : BtsFrame.RESTING.get((settings.channel() - 1) % 2));
        }
        if (request.type() == BtsFrame.END) {
            cycler.switchOff();
            active = false;
        } else if ((request.type() == BtsFrame.CHARGE || request.type() == BtsFrame.DISCHARGE)
                && request.second() >= 0
                && request.second() < settings.ranges().size()) {
            range = request.second();
            loaded = request.isLoad();
            active &= loaded;
            double amperes =
                    Math.abs(request.first() / settings.ranges().get(range).countsPerA());
            boolean charges = request.type() == BtsFrame.CHARGE;
            cycler.regulate(charges ? Double.MAX_VALUE : 0, charges ? new Range(0, amperes) : new Range(-amperes, 0));
            cycler.setOutput(true);
        }
        return settings.frame((request.type() + BtsFrame.REPLY) & 0xFF, 0, 0);
    }
}
