package cellrig.profiles;

import cellrig.formats.Dimension;
import cellrig.formats.InputFile;
import cellrig.formats.Range;
import cellrig.formats.YamlMap;
import cellrig.formats.YamlValue;
import cellrig.profiles.Step.Action;
import cellrig.profiles.Step.Ending;
import cellrig.profiles.Step.Group;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads a profile's file into a tree of steps. */
final class ProfileReader {
    private static final int FORMAT = 1;
    private static final int DEEPEST_INCLUDE = 8;
    private static final int MOST_STEPS = 100_000;
    private static final int MOST_REPEATS = 1_000_000;

    private final Scale scale;
    private final Set<String> warnings = new LinkedHashSet<>();
    private int includeDepth;
    private int stepsRead;

    ProfileReader(Scale scale) {
        this.scale = scale;
    }

    static YamlMap top(InputFile file) {
        YamlMap top = YamlValue.read(file)
                .map()
                .formatUpTo(FORMAT)
                .only("format", "description", "start_voltage", "steps", "cycle");
        if (top.has("steps") == top.has("cycle")) {
            throw top.location()
                    .error(
                            "a profile has either 'steps' or a 'cycle'",
                            "See 'cellrig list full-charge' and 'cellrig list dst'.");
        }
        return top;
    }

    static Optional<Range> startVoltageV(InputFile file) {
        return startVoltage(file).map(pair -> Range.read(pair, end -> end.positive(Dimension.VOLTAGE)));
    }

    private static Optional<YamlValue> startVoltage(InputFile file) {
        return Profile.isTable(file) ? Optional.empty() : top(file).optional("start_voltage");
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    Step read(InputFile file) {
        Optional<YamlValue> steps =
                Profile.isTable(file) ? Optional.empty() : top(file).optional("steps");
        return steps.<Step>map(list -> new Group(file.location(), Ending.NEVER, steps(list), 1, true))
                .orElseGet(() -> toCutOff(file));
    }

    /** A cycle that is run by itself repeats until the cell is empty, or full if the cycle mostly charges. */
    private Action toCutOff(InputFile file) {
        Drive.Cycle cycle = DriveCycleReader.read(file, Optional.empty(), scale, warnings::add);
        boolean charges = cycle.waveform().mean() > 0;
        List<Condition> until = ConditionParser.parse(charges ? "Vmax" : "Vmin", 0, scale, file.location());
        Ending ending = new Ending(until, Step.LONGEST_OPEN_LOOP_MS, true);
        return new Action(
                file.location(),
                ending,
                "Play " + file.stem(),
                cycle,
                AtLimit.STOP,
                charges ? AtLimit.STOP : AtLimit.CLAMP);
    }

    private List<Step> steps(YamlValue list) {
        if (list.items().isEmpty()) {
            throw list.location().error("there are no steps", "Add one, like '- Rest for 1 minute'.");
        }
        return list.items().stream().map(this::step).toList();
    }

    private Step step(YamlValue value) {
        if (++stepsRead > MOST_STEPS) {
            throw value.location()
                    .error("the profile has more than " + MOST_STEPS + " steps", "Use 'repeat', or a table.");
        }
        if (!value.isMap()) {
            return action(value, Optional.empty());
        }
        YamlMap map = value.map();
        if (map.has("play")) {
            return play(map);
        }
        if (map.has("include")) {
            return group(map.only("include", "repeat", "for", "until"), List.of(included(map.required("include", ""))));
        }
        if (map.has("steps")) {
            return group(map.only("steps", "repeat", "for", "until"), steps(map.required("steps", "")));
        }
        map.only("step", "at_limit", "for", "until", "play", "include", "steps");
        return action(map.required("step", "Rest for 1 minute"), Optional.of(map));
    }

    private Action action(YamlValue text, Optional<YamlMap> map) {
        StepString parsed = StepString.parse(text.text(), scale, text.location());
        List<Condition> until = new ArrayList<>(parsed.until());
        map.ifPresent(keys -> until.addAll(until(keys, parsed.flow())));
        long limitMs = Math.min(
                parsed.durationMs().orElse(Long.MAX_VALUE),
                map.flatMap(this::duration).orElse(Long.MAX_VALUE));
        boolean open = limitMs == Long.MAX_VALUE;
        if (open && until.isEmpty()) {
            throw text.location().error("the step never ends", "Add 'for 10 minutes' or 'until 3 V'.");
        }
        Ending ending = new Ending(until, open ? parsed.guardMs() : limitMs, open);
        return new Action(
                text.location(),
                ending,
                text.text(),
                parsed.drive(),
                atLimit(map, "min", AtLimit.STOP),
                atLimit(map, "max", AtLimit.STOP));
    }

    private Action play(YamlMap map) {
        map.only(Stream.concat(
                        Stream.of("play", "peak", "repeat", "for", "until", "at_limit", "vehicle"),
                        DriveCycleReader.TABLE_KEYS.stream())
                .toList());
        InputFile file = inner(map.required("play", ""));
        Drive.Cycle cycle = DriveCycleReader.read(file, Optional.of(map), scale, warnings::add);
        Ending ending = loopEnding(map, cycle.waveform().mean());
        int repeats = repeats(map);
        long passesMs = repeats * cycle.waveform().lengthMs();
        if (repeats != Integer.MAX_VALUE && passesMs < ending.afterMs()) {
            ending = new Ending(ending.until(), passesMs, false);
        }
        // Braking into a full cell must not end a drive, so regeneration is clamped unless the profile says otherwise.
        AtLimit atMax = cycle.waveform().mean() > 0 ? AtLimit.STOP : AtLimit.CLAMP;
        return new Action(
                map.location(),
                ending,
                "Play " + file.stem(),
                cycle,
                atLimit(Optional.of(map), "min", AtLimit.STOP),
                atLimit(Optional.of(map), "max", atMax));
    }

    private Step included(YamlValue name) {
        if (++includeDepth > DEEPEST_INCLUDE) {
            throw name.location()
                    .error(
                            "files include each other more than " + DEEPEST_INCLUDE + " deep",
                            "Check that no file includes itself.");
        }
        Step step = read(inner(name));
        includeDepth--;
        return step;
    }

    private InputFile inner(YamlValue name) {
        InputFile file = name.file(Profile.LIBRARY);
        startVoltage(file)
                .ifPresent(value -> warnings.add(value.location()
                        + ": 'start_voltage' is not checked, since it applies only to a file that is run by itself."
                        + " State it at the top of the outermost profile"));
        return file;
    }

    private Group group(YamlMap map, List<Step> steps) {
        return new Group(map.location(), loopEnding(map, 0), steps, repeats(map), false);
    }

    /** Without {@code repeat}, a cycle or group goes round until its {@code for} or {@code until}; with neither, once. */
    private static int repeats(YamlMap map) {
        return map.optional("repeat")
                .map(count -> count.integer(1, MOST_REPEATS))
                .orElse(map.has("for") || map.has("until") ? Integer.MAX_VALUE : 1);
    }

    private Ending loopEnding(YamlMap map, double flow) {
        boolean open = repeats(map) == Integer.MAX_VALUE && !map.has("for");
        return new Ending(
                until(map, flow),
                duration(map).orElse(open ? Step.LONGEST_OPEN_LOOP_MS : Ending.NEVER.afterMs()),
                open);
    }

    private Optional<Long> duration(YamlMap map) {
        return map.optional("for").map(value -> scale.durationMs(value.text(), value.location()));
    }

    private List<Condition> until(YamlMap map, double flow) {
        return map.optional("until").stream()
                .flatMap(list -> list.items().stream())
                .flatMap(item -> ConditionParser.parse(item.text(), flow, scale, item.location()).stream())
                .toList();
    }

    private static AtLimit atLimit(Optional<YamlMap> map, String side, AtLimit usual) {
        return map.flatMap(keys -> keys.optional("at_limit"))
                .flatMap(value -> value.isMap() ? value.map().only("min", "max").optional(side) : Optional.of(value))
                .map(value -> value.choice(AtLimit.class))
                .orElse(usual);
    }
}
