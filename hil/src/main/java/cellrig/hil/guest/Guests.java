package cellrig.hil.guest;

import cellrig.estimators.Estimator;
import cellrig.estimators.Measurement;
import cellrig.estimators.Method;
import cellrig.estimators.Setup;
import cellrig.formats.Location;
import cellrig.formats.Range;
import java.lang.reflect.Constructor;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Makes a {@link Method} of a user's estimator. Its description is the text that named it, so that it can be named again. */
public final class Guests {
    private static final Pattern SPELLING = Pattern.compile("(?s)([^=]*?) *= *(java|exec): *(.+)");
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\d][\\p{L}\\d_.-]{0,39}");
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|'([^']*)'|(\\S+)");

    private static final double ROOM_C = 25;

    private Guests() {}

    /** Whether this names code to run, as {@code NAME=java:CLASS} and {@code NAME=exec:COMMAND} do. */
    public static boolean isOne(String spelling) {
        return spelling.contains("=");
    }

    /** The name in scores and columns, of any estimator's spelling. */
    public static String nameOf(String spelling) {
        return spelling.split("=", 2)[0].strip();
    }

    /** The text that gives this method again. */
    public static String spellingOf(Method method) {
        return SPELLING.matcher(method.description()).matches() ? method.description() : method.name();
    }

    public static Method parse(String spelling, Path programFolder, Location where) {
        Matcher parts = SPELLING.matcher(spelling);
        if (!parts.matches()) {
            throw where.error(
                    Location.quote(spelling) + " is not understood",
                    "Write it like mine=java:org.example.Mine, or 'mine=exec:python3 mine.py'.");
        }
        Function<Setup, Estimator> factory = parts.group(2).equals("java")
                ? constructor(parts.group(3).strip(), where)
                : program(words(parts.group(3)), programFolder, where);
        return guarded(parts.group(1), spelling, factory, where);
    }

    /** Whatever this estimator does, it can only fail itself. */
    public static Method guarded(String name, String description, Function<Setup, Estimator> factory, Location where) {
        if (!NAME.matcher(name).matches()
                || Method.named(name).isPresent()
                || name.matches("(?i)default|all|none|bms|reference")) {
            throw where.error(
                    Location.quote(name) + " cannot name your estimator",
                    "Choose a name that is not built in, of letters, digits and hyphens.");
        }
        return new Method(
                name,
                description,
                List.of(),
                setup -> new IsolatedEstimator(name, () -> factory.apply(setup), IsolatedEstimator.TIMEOUT));
    }

    /** Starts an estimator for one made-up sample of a resting cell, and refuses it if it is not there to answer. */
    public static void requireStarts(Method method, Setup setup, Range cutOffV) {
        Estimator trial = method.start(setup);
        try {
            trial.update(new Measurement(0, 0, (cutOffV.low() + cutOffV.high()) / 2, ROOM_C));
        } catch (GuestFailure e) {
            if (e.isAbsent()) {
                throw Location.of("the estimator " + Location.quote(method.name()))
                        .error(
                                "it does not start: " + e.getMessage(),
                                "Try " + Location.quote(method.description())
                                        + " with 'cellrig replay', or leave it out.");
            }
        } finally {
            trial.close();
        }
    }

    private static Function<Setup, Estimator> program(List<String> words, Path folder, Location where) {
        String name = words.isEmpty() ? "" : words.get(0);
        Path program = Programs.find(name, folder)
                .orElseThrow(() -> where.error(
                        "the program " + Location.quote(name) + " is missing, or is not executable",
                        "Give its path, or put its interpreter first, like 'python3 mine.py'."));
        List<String> command = Stream.concat(
                        Stream.of(program.toString()), words.stream().skip(1))
                .toList();
        return setup -> new ProgramEstimator(command, folder, setup);
    }

    private static Function<Setup, Estimator> constructor(String className, Location where) {
        try {
            Class<? extends Estimator> type = Class.forName(
                            className, false, Thread.currentThread().getContextClassLoader())
                    .asSubclass(Estimator.class);
            boolean takesSetup = Arrays.stream(type.getConstructors())
                    .anyMatch(one -> Arrays.equals(one.getParameterTypes(), new Class<?>[] {Setup.class}));
            Constructor<? extends Estimator> constructor =
                    takesSetup ? type.getConstructor(Setup.class) : type.getConstructor();
            return setup -> {
                try {
                    return takesSetup ? constructor.newInstance(setup) : constructor.newInstance();
                } catch (ReflectiveOperationException e) {
                    throw new GuestFailure("it could not be made: " + Objects.requireNonNullElse(e.getCause(), e));
                }
            };
        } catch (ClassNotFoundException | LinkageError e) {
            throw where.error(
                    "the class " + Location.quote(className) + " cannot be loaded (" + e + ")",
                    "Give its full name, and its jar with --plugin.");
        } catch (ClassCastException | NoSuchMethodException e) {
            throw where.error(
                    Location.quote(className) + " cannot serve as an estimator",
                    "It must implement " + Estimator.class.getName()
                            + ", with a public constructor that takes a Setup or nothing.");
        }
    }

    private static List<String> words(String command) {
        return WORD.matcher(command)
                .results()
                .map(word -> word.group(word.group(1) != null ? 1 : word.group(2) != null ? 2 : 3))
                .toList();
    }
}
