package cellrig.hil.cli;

import cellrig.formats.Location;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import picocli.CommandLine.Option;

/** Makes users' jars visible to {@link ServiceLoader}, through the context class loader. */
final class PluginOptions {
    @Option(
            names = "--plugin",
            paramLabel = "JAR",
            scope = picocli.CommandLine.ScopeType.INHERIT,
            description = "A jar with your own drivers or estimators. It may be repeated.")
    void add(List<Path> jars) throws MalformedURLException {
        if (!jars.isEmpty()) {
            Path jar = jars.get(jars.size() - 1);
            if (!Files.exists(jar)) {
                throw Location.of(jar.toString()).error("no such file", "Check the path after --plugin.");
            }
            Thread thread = Thread.currentThread();
            thread.setContextClassLoader(
                    new URLClassLoader(new URL[] {jar.toUri().toURL()}, thread.getContextClassLoader()));
        }
    }
}
