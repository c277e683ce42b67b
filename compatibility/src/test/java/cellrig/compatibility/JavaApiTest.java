package cellrig.compatibility;

import static cellrig.compatibility.Build.CURRENT;
import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.AccessModifier;
import japicmp.model.JApiChangeStatus;
import japicmp.model.JApiClass;
import japicmp.output.OutputFilter;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javassist.CtClass;
import javassist.Modifier;
import javassist.NotFoundException;
import org.jsoup.Jsoup;
import org.jsoup.parser.Parser;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Code that was written against a release's modules still links and compiles. */
class JavaApiTest {
    @ParameterizedTest
    @MethodSource
    void moduleIsBinaryAndSourceCompatible(Build release, String module) throws IOException {
        Options options = Options.newDefault();
        options.setAccessModifier(AccessModifier.PROTECTED);
        options.addExcludeFromArgument(Optional.of("*.internal"), false);
        // Each side sees only its own build, and a class that is missing from it is an error.
        JarArchiveComparatorOptions comparison = JarArchiveComparatorOptions.of(options);
        comparison.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
        comparison.setOldClassPath(List.of(release.jar().toString()));
        comparison.setNewClassPath(List.of(CURRENT.jar().toString()));
        options.setOldArchives(List.of(archive(release, module)));
        options.setNewArchives(List.of(archive(CURRENT, module)));

        List<JApiClass> classes =
                new JarArchiveComparator(comparison).compare(options.getOldArchives(), options.getNewArchives());
        // Until this has dropped them, changes to private members count as breaks.
        new OutputFilter(options).filter(classes);
        options.setOutputOnlyModifications(true);

        assertThat(classes).as("Released classes").anyMatch(type -> type.getChangeStatus() != JApiChangeStatus.NEW);
        List<JApiClass> broken = classes.stream()
                .filter(type ->
                        type.getOldClass().filter(JavaApiTest::isReachable).isPresent())
                .filter(type -> !type.isBinaryCompatible() || !type.isSourceCompatible())
                .toList();
        assertThat(broken)
                .withFailMessage(
                        () -> module + " breaks " + release + " ('!' marks a binary break, '*' a source break)\n"
                                + new StdoutOutputGenerator(options, new ArrayList<>(broken)).generate())
                .isEmpty();
    }

    static List<Arguments> moduleIsBinaryAndSourceCompatible() throws IOException {
        List<Arguments> cases = new ArrayList<>();
        for (Build release : Build.releases()) {
            fromPom(release, "project > modules > module").forEach(module -> cases.add(Arguments.of(release, module)));
        }
        return cases;
    }

    /** japicmp also judges types that nobody can name, such as the records in a package-private interface. */
    private static boolean isReachable(CtClass type) {
        try {
            CtClass outer = type.getDeclaringClass();
            return (Modifier.isPublic(type.getModifiers()) || Modifier.isProtected(type.getModifiers()))
                    && (outer == null || isReachable(outer));
        } catch (NotFoundException e) {
            throw new IllegalStateException(e);
        }
    }

    private static JApiCmpArchive archive(Build build, String module) throws IOException {
        String version = fromPom(build, "project > version").get(0);
        Path jar = build.root().resolve(module + "/target/cellrig-" + module + "-" + version + ".jar");
        assertThat(jar).isRegularFile();
        return new JApiCmpArchive(jar.toFile(), version);
    }

    private static List<String> fromPom(Build build, String selector) throws IOException {
        return Jsoup.parse(build.root().resolve("pom.xml"), "UTF-8", "", Parser.xmlParser())
                .select(selector)
                .eachText();
    }
}
