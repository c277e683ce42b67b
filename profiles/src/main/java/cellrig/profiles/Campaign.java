package cellrig.profiles;

import cellrig.formats.InputFile;
import cellrig.formats.Location;
import cellrig.formats.YamlMap;
import cellrig.formats.YamlValue;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Temperatures × profiles × repeats.
 *
 * @param estimators empty if the file leaves them to the command line
 * @param cell the cell to put on a simulated rig when no rig is chosen, as the file names it
 */
public record Campaign(
        InputFile file,
        List<Run> runs,
        Soak soak,
        Optional<Preparation> preparation,
        List<YamlValue> estimators,
        Optional<YamlValue> cell) {
    private static final int FORMAT = 1;
    private static final int MOST_RUNS = 2000;

    /** What brings the cell to its starting state before each run; at the run's own temperature if none is given. */
    public record Preparation(InputFile profile, OptionalDouble temperatureC, Location where) {}

    /** One run, with the checks that apply to it. {@code where} is its temperature's place in the file. */
    public record Run(InputFile profile, double temperatureC, int repeat, List<Requirement> checks, Location where) {}

    /** Whether this file is a campaign rather than a profile. */
    public static boolean isOne(InputFile file) {
        return !Profile.isTable(file)
                && Stream.of("temperatures", "profiles")
                        .anyMatch(YamlValue.read(file).map()::has);
    }

    public static Campaign read(InputFile file) {
        YamlMap top = YamlValue.read(file)
                .map()
                .formatUpTo(FORMAT)
                .only(
                        "format",
                        "description",
                        "cell",
                        "temperatures",
                        "soak",
                        "prepare",
                        "profiles",
                        "repeats",
                        "estimators",
                        "checks");
        List<YamlValue> temperatures =
                top.required("temperatures", "[5, 25, 35]").items();
        List<InputFile> profiles = top.required("profiles", "[bbdst, dst]").items().stream()
                .map(name -> name.file(Profile.LIBRARY))
                .toList();
        int repeats = top.optional("repeats")
                .map(count -> count.integer(1, MOST_RUNS))
                .orElse(1);
        long count = (long) temperatures.size() * profiles.size() * repeats;
        if (count == 0 || count > MOST_RUNS) {
            throw top.location().error("the campaign has " + count + " runs", "Give it 1 to " + MOST_RUNS + ".");
        }
        List<YamlMap> checks = top.optional("checks").stream()
                .flatMap(list -> list.items().stream())
                .map(check ->
                        check.map().only("metric", "estimator", "state", "above", "below", "profile", "temperature"))
                .toList();
        Set<YamlMap> unused = new LinkedHashSet<>(checks);
        List<Run> runs = new ArrayList<>();
        for (YamlValue temperature : temperatures) {
            for (InputFile profile : profiles) {
                List<YamlMap> applying = checks.stream()
                        .filter(check -> applies(check, profile, temperature.celsius()))
                        .toList();
                applying.forEach(unused::remove);
                IntStream.rangeClosed(1, repeats)
                        .forEach(repeat -> runs.add(new Run(
                                profile,
                                temperature.celsius(),
                                repeat,
                                applying.stream().map(Requirement::read).toList(),
                                temperature.location())));
            }
        }
        unused.stream().findFirst().ifPresent(check -> {
            throw check.location()
                    .error("this check applies to none of the runs", "Correct its 'profile' or 'temperature'.");
        });
        return new Campaign(
                file,
                runs,
                top.optional("soak").map(Soak::read).orElse(Soak.USUAL),
                top.optional("prepare").map(Campaign::preparation),
                top.optional("estimators").map(YamlValue::items).orElse(List.of()),
                top.optional("cell"));
    }

    private static Preparation preparation(YamlValue value) {
        if (!value.isMap()) {
            return new Preparation(value.file(Profile.LIBRARY), OptionalDouble.empty(), value.location());
        }
        YamlMap map = value.map().only("profile", "temperature");
        return new Preparation(
                map.required("profile", "full-charge").file(Profile.LIBRARY),
                map.optional("temperature")
                        .map(celsius -> OptionalDouble.of(celsius.celsius()))
                        .orElse(OptionalDouble.empty()),
                map.location());
    }

    private static boolean applies(YamlMap check, InputFile profile, double celsius) {

        return check.optional("profile")
                        .map(names -> names.items().stream()
                                .anyMatch(name -> profile.name()
                                        .equals(name.file(Profile.LIBRARY).name())))
                        .orElse(true)
                && check.optional("temperature")
                        .map(list -> list.items().stream().anyMatch(one -> one.celsius() == celsius))
                        .orElse(true);
    }
}
