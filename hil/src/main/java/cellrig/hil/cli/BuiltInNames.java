package cellrig.hil.cli;

import cellrig.estimators.Method;
import cellrig.profiles.Profile;
import cellrig.rigs.Cell;
import cellrig.rigs.Rig;
import java.util.Iterator;
import java.util.stream.Stream;

/** What shell completion offers. Where none of these fits, the shell completes a file's name. */
final class BuiltInNames {
    private BuiltInNames() {}

    static final class Profiles implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Profile.LIBRARY.names().iterator();
        }
    }

    static final class Rigs implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Rig.LIBRARY.names().iterator();
        }
    }

    static final class Cells implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Cell.LIBRARY.names().iterator();
        }
    }

    static final class Estimators implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Stream.concat(
                            Stream.of("default", "all", "none"),
                            Method.builtIn().stream().map(Method::name))
                    .iterator();
        }
    }
}
