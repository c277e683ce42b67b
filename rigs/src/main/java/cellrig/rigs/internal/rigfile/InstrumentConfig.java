package cellrig.rigs.internal.rigfile;

import cellrig.drivers.Cycler;
import cellrig.drivers.Instrument;
import cellrig.formats.Dimension;
import cellrig.formats.YamlMap;
import cellrig.formats.YamlValue;
import java.util.List;

/** A channel's {@code instrument} block. What it leaves out is the driver's to say. */
public final class InstrumentConfig {
    private static final double LONGEST_LAG_S = 10;

    private final Blocks blocks;

    private InstrumentConfig(Blocks blocks) {
        this.blocks = blocks;
    }

    static InstrumentConfig read(List<YamlMap> holders) {
        InstrumentConfig config = new InstrumentConfig(
                Blocks.of(holders, "instrument", List.of("voltage", "current", "temperature", "delay", "refresh")));
        // A mistake is reported now, and not once the devices are open.
        config.over(Instrument.usual(new Cycler.Ratings(1, 1)));
        return config;
    }

    public boolean isStated() {
        return !blocks.maps().isEmpty();
    }

    public Instrument over(Instrument usual) {
        return new Instrument(
                meter("voltage", Dimension.VOLTAGE, usual.voltage()),
                meter("current", Dimension.CURRENT, usual.current()),
                meter("temperature", Dimension.TEMPERATURE, usual.temperature()),
                blocks.value("delay").map(InstrumentConfig::lagS).orElse(usual.delayS()),
                blocks.value("refresh").map(InstrumentConfig::lagS).orElse(usual.refreshS()));
    }

    private Instrument.Meter meter(String key, Dimension dimension, Instrument.Meter usual) {
        Blocks meter = Blocks.of(blocks.maps(), key, List.of("accuracy", "resolution", "noise"));
        return new Instrument.Meter(
                meter.value("accuracy").map(value -> size(value, dimension)).orElse(usual.accuracy()),
                meter.value("resolution").map(value -> size(value, dimension)).orElse(usual.resolution()),
                meter.value("noise").map(value -> size(value, dimension)).orElse(usual.noise()));
    }

    private static double lagS(YamlValue value) {
        double seconds = size(value, Dimension.TIME);
        if (seconds > LONGEST_LAG_S) {
            throw value.location()
                    .error("so slow an instrument cannot guard a cell", "Give up to 10 s, like '300 ms'.");
        }
        return seconds;
    }

    private static double size(YamlValue value, Dimension dimension) {
        double size = value.step(dimension);
        if (size < 0) {
            throw value.location().error("the value is negative", "Give its size, without a sign.");
        }
        return size;
    }
}
