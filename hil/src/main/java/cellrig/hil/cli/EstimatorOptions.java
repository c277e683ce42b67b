package cellrig.hil.cli;

import cellrig.estimators.Method;
import cellrig.formats.Location;
import cellrig.formats.Spelling;
import cellrig.hil.folder.Contender;
import cellrig.rigs.Cell;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose estimators, and what they are told. */
final class EstimatorOptions {
    private static final Location WHERE = Location.of("--estimators");

    @Option(
            names = "--estimators",
            split = ",",
            paramLabel = "NAME",
            description = "Which to run: names from 'cellrig list', or default, all or none.")
    private @Nullable List<String> names;

    @Option(
            names = "--initial-soc",
            paramLabel = "SOC",
            description = "What the estimators are told: 0 to 1, or auto (the default), to find out for themselves.")
    private @Nullable String initialSoc;

    OptionalDouble initialSoc(OptionalDouble otherwise) {
        return initialSoc == null
                ? otherwise
                : Values.fraction(initialSoc.equalsIgnoreCase("auto") ? null : initialSoc, "--initial-soc");
    }

    /** Starts the chosen estimators, or {@code otherwise} if none were chosen. */
    List<Contender> start(List<String> otherwise, Cell cell, OptionalDouble told, long seed) {
        // A cell that has not been fitted yet must still be able to run the tests that it will be fitted to.
        List<String> chosen = names != null
                ? names
                : cell.model().circuit() == null && otherwise.equals(List.of("default")) ? List.of() : otherwise;
        return chosen.stream()
                .map(String::strip)
                .flatMap(EstimatorOptions::methods)
                .distinct()
                .map(method -> new Contender(
                        method.name(),
                        cell.start(method, told, seed),
                        cell.model().capacityAh()))
                .toList();
    }

    private static Stream<Method> methods(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "all" -> Method.builtIn().stream();
            case "default" -> Stream.of(Method.usual());
            case "none" -> Stream.empty();
            default ->
                Stream.of(Method.named(name)
                        .orElseThrow(() -> WHERE.error(
                                "unknown estimator " + Location.quote(name),
                                Spelling.remedy(
                                        name,
                                        Method.builtIn().stream()
                                                .map(Method::name)
                                                .toList()))));
        };
    }
}
