package cellrig.drivers.map;

import cellrig.formats.YamlMap;
import cellrig.formats.YamlValue;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The registers by which a device tells of one kind of trouble: its alarms, or that it is stopped. */
record Conditions(List<Condition> all) {
    /**
     * One register, and the values at which it is raised. With no rule, that is any but zero.
     *
     * @param when the only values that raise it, unless this is empty
     * @param unless values that do not
     * @param sameAs another register, which holds the value that raises it
     */
    record Condition(String name, MapPoint point, List<Long> when, List<Long> unless, Optional<MapPoint> sameAs) {
        static final List<String> KEYS = List.of("name", "when", "unless", "same_as");

        static Condition whenNotZero(MapPoint point) {
            return new Condition("", point, List.of(), List.of(), Optional.empty());
        }

        static Condition read(YamlMap keys, MapPoint point, Function<YamlValue, MapPoint> atAddress) {
            return new Condition(
                    keys.optional("name").map(YamlValue::text).orElse(""),
                    point,
                    numbers(keys, "when"),
                    numbers(keys, "unless"),
                    keys.optional("same_as").map(atAddress));
        }

        private static List<Long> numbers(YamlMap keys, String key) {
            return keys.optional(key).stream()
                    .flatMap(value -> value.isList() ? value.items().stream() : Stream.of(value))
                    .map(number -> MapPoint.whole(number, 0xFFFF_FFFFL))
                    .toList();
        }

        private boolean isRaisedAt(long value, double other) {
            if (sameAs.isPresent()) {
                return (double) value == other;
            }
            return (when.isEmpty() && unless.isEmpty())
                    ? value != 0
                    : (when.isEmpty() || when.contains(value)) && !unless.contains(value);
        }

        private @Nullable String complaint(MapClient client) {
            long value = (long) client.value(point);
            return isRaisedAt(value, sameAs.map(client::value).orElse(0.0))
                    ? name.isEmpty() ? point.describe(value) : name + " (" + point.describe(value) + ")"
                    : null;
        }

        /** The first value that the map names for this state, or else the lowest that means it. */
        private void emulate(EmulatedRegisters registers, @Nullable String cause) {
            double other = sameAs.map(registers::get).orElse(0.0);
            Stream.of(
                            cause == null ? Stream.<Long>empty() : Stream.of(point.bitFor(cause)),
                            when.stream(),
                            unless.stream(),
                            LongStream.rangeClosed(0, when.size() + unless.size() + 1L)
                                    .boxed())
                    .flatMap(values -> values)
                    .filter(value -> isRaisedAt(value, other) == (cause != null))
                    .findFirst()
                    .ifPresent(value -> registers.put(point, 0, (double) value));
        }
    }

    /** What must be polled. */
    List<MapPoint> points() {
        return all.stream()
                .flatMap(condition -> Stream.concat(Stream.of(condition.point()), condition.sameAs().stream()))
                .toList();
    }

    /** What the latest poll says, or null if all is well. */
    @Nullable
    String complaint(MapClient client) {
        String raised = all.stream()
                .map(condition -> condition.complaint(client))
                .filter(Objects::nonNull)
                .collect(Collectors.joining(", "));
        return raised.isEmpty() ? null : raised;
    }

    /** Raises the one that is named after a cause, or else the first. With no cause, all are quiet. */
    void emulate(EmulatedRegisters registers, @Nullable String cause) {
        all.forEach(condition -> condition.emulate(registers, null));
        if (cause != null) {
            all.stream()
                    .filter(condition -> condition.name().equals(cause)
                            || condition.point().values().containsKey(cause))
                    .findFirst()
                    .or(() -> all.stream().findFirst())
                    .ifPresent(condition -> condition.emulate(registers, cause));
        }
    }
}
