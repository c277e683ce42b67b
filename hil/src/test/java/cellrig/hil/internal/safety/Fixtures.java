package cellrig.hil.internal.safety;

import static java.lang.Double.NaN;

import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerReading;
import cellrig.drivers.Instrument;
import cellrig.formats.InputFile;
import cellrig.hil.internal.safety.Finding.Kind;
import cellrig.rigs.Cell;
import cellrig.rigs.Channel;
import cellrig.rigs.Rig;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;

/** A cell of 2 Ah, two instruments, and the ticks that the checks' tests share. */
final class Fixtures {
    /** Nothing declared, on a cycler of 10 A: tolerances of 35 mV and 27 mA, and a lag of 0.8 s and a period. */
    static final Instrument USUAL = Instrument.usual(new Cycler.Ratings(5, 10));

    /** With no tolerance, so that a reading can sit on a boundary itself. */
    static final Instrument.Meter EXACT = new Instrument.Meter(0, 0, 0);

    /** An OCV from 3 V when empty to 4 V when full. */
    static final String STEEP = "[[0, 3], [1, 4]]";

    static final long NEVER = -1;

    private static final int[] NOISE = {0, 1, -2, 3};
    private static final Map<String, Channel> CHANNELS = new HashMap<>();

    record Trip(long timeMs, Finding finding) {}

    private Fixtures() {}

    /** {@code ocv} is null for a cell that has not been fitted. {@code rigKeys} are further lines of the rig file. */
    static Channel channel(String ocv, String rigKeys) {
        String cell = "capacity: 2 Ah\nvoltage: [2.5 V, 4.2 V]\ntemperature: [-20, 60]\n"
                + (ocv == null ? "" : "circuit: {r0: 20 mOhm, ocv: {unit: V, by_soc: " + ocv + "}}");
        String rig = "cycler: {driver: ea-psb, port: unused}\n"
                + "limits: {voltage: [2 V, 9 V], current: [-2C, 2C], temperature: [-10, 50], charge_above: 5}\n"
                + rigKeys;
        return CHANNELS.computeIfAbsent(
                cell + rig,
                any -> Rig.read(InputFile.of("rig.yaml", rig), Optional.of(Cell.read(InputFile.of("cell.yaml", cell))))
                        .channels()
                        .get(0));
    }

    static CyclerReading reading(double voltageV, double currentA) {
        return reading(voltageV, currentA, 25);
    }

    static CyclerReading reading(double voltageV, double currentA, double celsius) {
        return new CyclerReading(voltageV, currentA, celsius, NaN, NaN, NaN, true, null);
    }

    /** A few counts either way, which change at each tick of 0.1 s. */
    static int noise(long timeMs) {
        return NOISE[(int) (timeMs / 100 % NOISE.length)];
    }

    /** Ticks from zero until something is found. If nothing is, the time is {@link #NEVER}. */
    static Trip firstTrip(long periodMs, long untilMs, LongFunction<Finding> tick) {
        for (long timeMs = 0; timeMs <= untilMs; timeMs += periodMs) {
            Finding finding = tick.apply(timeMs);
            if (finding != null) {
                return new Trip(timeMs, finding);
            }
        }
        return new Trip(NEVER, null);
    }

    static Kind kindOf(Finding finding) {
        return finding == null ? null : finding.kind();
    }
}
