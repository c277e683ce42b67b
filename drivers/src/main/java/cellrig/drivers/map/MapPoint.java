package cellrig.drivers.map;

import static java.util.Objects.requireNonNull;

import cellrig.drivers.modbus.ModbusClient;
import cellrig.formats.Dimension;
import cellrig.formats.Location;
import cellrig.formats.Quantity;
import cellrig.formats.YamlMap;
import cellrig.formats.YamlValue;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * One value in a register map: where it lies, and how its bits become a number.
 *
 * @param count how many such values lie side by side
 * @param scale what one count stands for, in the point's own unit; a negative one turns the sign round
 * @param mask the bits that belong to it; all of them for a whole number
 * @param values names for raw values, or for an alarm's bits
 * @param alone whether it must not be read together with its neighbours
 */
record MapPoint(
        ModbusClient.Space space,
        int address,
        Type type,
        boolean lowWordFirst,
        int count,
        double scale,
        double offset,
        long mask,
        Map<String, Long> values,
        boolean alone,
        Location where) {
    static final List<String> KEYS = List.of(
            "address",
            "table",
            "type",
            "word_order",
            "count",
            "scale",
            "offset",
            "bit",
            "mask",
            "values",
            "alone",
            "value");

    private static final long ALL_BITS = 0xFFFF_FFFFL;

    enum Type {
        UINT16(1, 0, 0xFFFF),
        INT16(1, Short.MIN_VALUE, Short.MAX_VALUE),
        UINT32(2, 0, ALL_BITS),
        INT32(2, Integer.MIN_VALUE, Integer.MAX_VALUE),
        FLOAT32(2, -Float.MAX_VALUE, Float.MAX_VALUE),
        /** Two characters. */
        TEXT(1, 0, 0xFFFF);

        private final int words;
        private final double least;
        private final double most;

        Type(int words, double least, double most) {
            this.words = words;
            this.least = least;
            this.most = most;
        }
    }

    /** {@code dimension} is null for a point that has no unit, such as a flag. */
    static MapPoint read(YamlMap map, int address, @Nullable Dimension dimension, boolean lowWordFirst) {
        Map<String, Long> values = new LinkedHashMap<>();
        map.optional("values")
                .map(YamlValue::map)
                .ifPresent(names ->
                        names.keys().forEach(name -> values.put(name, whole(names.required(name, ""), ALL_BITS))));
        double scale = dimension == null
                ? 1
                : map.required("scale", new Quantity(0.1, dimension).toString()).step(dimension);
        if (scale == 0) {
            throw map.location().error("the scale is zero", "Give what one count stands for.");
        }
        return new MapPoint(
                map.optional("table")
                        .map(table -> table.choice(ModbusClient.Space.class))
                        .orElse(ModbusClient.Space.HOLDING),
                address,
                map.optional("type").map(type -> type.choice(Type.class)).orElse(Type.UINT16),
                map.optional("word_order").map(MapPoint::isLowFirst).orElse(lowWordFirst),
                map.optional("count").map(count -> count.integer(1, 1000)).orElse(1),
                scale,
                dimension == null
                        ? 0
                        : map.optional("offset")
                                .map(offset -> offset.quantity(dimension).value())
                                .orElse(0.0),
                map.optional("bit")
                        .map(bit -> 1L << bit.integer(0, 31))
                        .or(() -> map.optional("mask").map(mask -> whole(mask, ALL_BITS)))
                        .orElse(ALL_BITS),
                values,
                map.optional("alone").map(YamlValue::flag).orElse(false),
                map.location());
    }

    static boolean isLowFirst(YamlValue order) {
        return order.choice(Map.of("low-first", true, "high-first", false));
    }

    /** In decimal, or in hex after {@code 0x}. */
    static long whole(YamlValue value, long most) {
        String text = value.text().toLowerCase(Locale.ROOT);
        long number = text.matches("0x[0-9a-f]{1,8}")
                ? Long.parseLong(text.substring(2), 16)
                : text.matches("\\d{1,10}") ? Long.parseLong(text) : -1;
        if (number < 0 || number > most) {
            throw value.location()
                    .error(
                            Location.quote(value.text()) + " is out of range",
                            "Write a whole number up to " + most + ", like 100 or 0x64.");
        }
        return number;
    }

    int words() {
        return type.words;
    }

    int end() {
        return address + count * type.words;
    }

    boolean isBitField() {
        return mask != ALL_BITS;
    }

    MapPoint first(int fewer) {
        return new MapPoint(space, address, type, lowWordFirst, fewer, scale, offset, mask, values, alone, where);
    }

    MapPoint at(int other) {
        return new MapPoint(space, other, type, lowWordFirst, count, scale, offset, mask, values, alone, where);
    }

    /** One of its values, from the registers by their addresses. */
    double decode(IntUnaryOperator registers, int index) {
        int at = address + index * type.words;
        int bits = type.words == 1
                ? registers.applyAsInt(at)
                : registers.applyAsInt(lowWordFirst ? at + 1 : at) << 16
                        | registers.applyAsInt(lowWordFirst ? at : at + 1);
        double raw = isBitField()
                ? (double) ((bits & mask) >>> Long.numberOfTrailingZeros(mask))
                : switch (type) {
                    case UINT16, INT32, TEXT -> bits;
                    case INT16 -> (short) bits;
                    case UINT32 -> (double) Integer.toUnsignedLong(bits);
                    case FLOAT32 -> Float.intBitsToFloat(bits);
                };
        // Dividing by ten is exact where multiplying by 0.1 is not.
        return (Math.abs(scale) < 1 ? raw / (1 / scale) : raw * scale) + offset;
    }

    /** A sensor's value, or NaN at the far end of the type's range, which is taken for a broken sensor. */
    double measured(double value) {
        double raw = Math.rint((value - offset) / scale);
        return raw >= type.most || (type.least < 0 && raw <= type.least) ? Double.NaN : value;
    }

    boolean roundsToZero(double value) {
        return Arrays.stream(encode(value)).allMatch(word -> word == 0);
    }

    boolean canHold(double value) {
        double raw = Math.rint((value - offset) / scale);
        return raw >= type.least && raw <= type.most;
    }

    /** The registers for a value, which is clamped to what the type can hold. NaN gives the top of its range. */
    int[] encode(double value) {
        double raw =
                Double.isNaN(value) ? type.most : Math.max(type.least, Math.min(type.most, (value - offset) / scale));
        int bits = type == Type.FLOAT32
                ? Float.floatToIntBits((float) raw)
                : (int) (isBitField() ? (Math.round(raw) << Long.numberOfTrailingZeros(mask)) & mask : Math.round(raw));
        if (type.words == 1) {
            return new int[] {bits & 0xFFFF};
        }
        return lowWordFirst ? new int[] {bits & 0xFFFF, bits >>> 16} : new int[] {bits >>> 16, bits & 0xFFFF};
    }

    void requireNames(String... names) {
        for (String name : names) {
            if (!values.containsKey(name)) {
                throw where.error(
                        "the value for '" + name + "' is missing", "Add it, like 'values: {" + name + ": 1}'.");
            }
        }
    }

    long named(String name) {
        return requireNonNull(values.get(name));
    }

    /** As a flag: whether a value is its {@code on}, or if it names none, anything but zero. */
    boolean isOn(double value) {
        return values.containsKey("on") ? value == (double) named("on") : value != 0;
    }

    /** As an alarm, whose bits have names: what a value says. */
    String describe(long value) {
        String named = values.entrySet().stream()
                .filter(bit -> (value >>> bit.getValue() & 1) == 1)
                .map(bit -> bit.getKey().replace('_', ' '))
                .collect(Collectors.joining(", "));
        return named.isEmpty() ? "code " + value + " at address " + address : named;
    }

    /** As an alarm: the bit that is named after a cause, or else the lowest with no name. */
    long bitFor(String cause) {
        long own = (mask >>> Long.numberOfTrailingZeros(mask)) & (type.words == 1 ? 0xFFFF : ALL_BITS);
        return 1L
                << values.getOrDefault(
                        cause,
                        LongStream.range(0, 32)
                                .filter(bit -> (own >>> bit & 1) == 1 && !values.containsValue(bit))
                                .findFirst()
                                .orElse(0));
    }
}
