package cellrig.hil.cli;

import cellrig.estimators.Method;
import cellrig.estimators.UnfitCellException;
import cellrig.formats.Location;
import cellrig.formats.Spelling;
import cellrig.rigs.Cell;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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

    /** The chosen estimators, or {@code otherwise} if none were chosen. */
    List<Method> methods(List<String> otherwise, Cell cell, OptionalDouble told, Terminal terminal) {
        // A cell that has not been fitted yet must still be able to run the tests that it will be fitted to.
        boolean unfitted = cell.model().bestCircuit().isEmpty() && otherwise.equals(List.of("default"));
        return methods(names != null ? names : unfitted ? List.of() : otherwise, cell, told, terminal, true);
    }

    /** One that is named must be able to run on this cell; {@code all} stands for those that can. */
    static List<Method> methods(
            List<String> chosen, Cell cell, OptionalDouble told, Terminal terminal, boolean mayBeEmpty) {
        List<Method> methods = chosen.stream()
                .map(String::strip)
                .flatMap(name -> switch (name.toLowerCase(Locale.ROOT)) {
                    case "all" -> usable(cell, told, terminal);
                    case "default" -> Stream.of(Method.usual());
                    case "none" -> Stream.<Method>empty();
                    default -> Stream.of(named(name));
                })
                .distinct()
                .toList();
        (methods.isEmpty() && !mayBeEmpty ? List.of(Method.usual()) : methods)
                .forEach(method -> cell.start(method, told, 1));
        return methods;
    }

    private static Stream<Method> usable(Cell cell, OptionalDouble told, Terminal terminal) {
        Map<String, List<String>> leftOut = new LinkedHashMap<>();
        List<Method> usable = new ArrayList<>();
        for (Method method : Method.builtIn()) {
            try {
                method.start(cell.setup(method, told, 1));
                usable.add(method);
            } catch (UnfitCellException e) {
                leftOut.computeIfAbsent(String.valueOf(e.getMessage()), why -> new ArrayList<>())
                        .add(method.name());
            }
        }
        leftOut.forEach((why, which) -> terminal.err().println("Left out " + String.join(", ", which) + ": " + why));
        return usable.stream();
    }

    private static Method named(String name) {
        return Method.named(name)
                .orElseThrow(() -> WHERE.error(
                        "unknown estimator " + Location.quote(name),
                        Spelling.remedy(
                                name,
                                Method.builtIn().stream().map(Method::name).toList())));
    }
}
