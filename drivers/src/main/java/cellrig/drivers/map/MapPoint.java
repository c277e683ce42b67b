package cellrig.drivers.map;

import static java.util.Objects.requireNonNull;

import cellrig.drivers.modbus.ModbusClient;
import cellrig.formats.Dimension;
import cellrig.formats.Location;
import cellrig.formats.Quantity;
import cellrig.formats.YamlMap;
import cellrig.formats.YamlValue;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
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
    private static final long ALL_BITS = 0xFFFF_FFFFL;

    enum Type {
        UINT16(1, 0, 0xFFFF),
        INT16(1, Short.MIN_VALUE, Short.MAX_VALUE),
        UINT32(2, 0, ALL_BITS),
        INT32(2, Integer.MIN_VALUE, Integer.MAX_VALUE),
        FLOAT32(2, -Float.MAX_VALUE, Float.MAX_VALUE);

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
    static MapPoint read(YamlValue value, @Nullable Dimension dimension, boolean lowWordFirst, boolean overTcp) {
        YamlMap map = value.map()
                .only(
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
        YamlValue address = map.required("address", "100");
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
                (int) whole(
                        address.isMap()
                                ? address.map().only("tcp", "serial").required(overTcp ? "tcp" : "serial", "100")
                                : address,
                        0xFFFF),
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
                    case UINT16, INT32 -> bits;
                    case INT16 -> (short) bits;
                    case UINT32 -> (double) Integer.toUnsignedLong(bits);
                    case FLOAT32 -> Float.intBitsToFloat(bits);
                };
        // Dividing by ten is exact where multiplying by 0.1 is not.
        return (Math.abs(scale) < 1 ? raw / (1 / scale) : raw * scale) + offset;
    }

    boolean canHold(double value) {
        double raw = Math.rint((value - offset) / scale);
        return raw >= type.least && raw <= type.most;
    }

    /** The registers for a value, which is clamped to what the type can hold. */
    int[] encode(double value) {
        double raw = Math.max(type.least, Math.min(type.most, (value - offset) / scale));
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

    /** As an alarm, whose bits have names: what a value says, or null if all is well. */
    @Nullable
    String complaint(double value) {
        String named = values.entrySet().stream()
                .filter(bit -> ((long) value >>> bit.getValue() & 1) == 1)
                .map(bit -> bit.getKey().replace('_', ' '))
                .collect(Collectors.joining(", "));
        return value == 0 ? null : named.isEmpty() ? "code " + (long) value + " at address " + address : named;
    }
}
