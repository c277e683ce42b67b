package cellrig.profiles;

import cellrig.formats.InputFile;
import cellrig.formats.Library;
import java.util.regex.Pattern;

/** A test to play, fitted to one cell or pack. */
public final class Profile {
    public static final Library LIBRARY = new Library("profile", Profile.class, "library");

    private static final Pattern YAML_KEY =
            Pattern.compile("(?m)^(steps|cycle|cycler|channels|capacity|temperatures):");

    private final InputFile file;
    private final Scale scale;
    private final Step root;

    private Profile(InputFile file, Scale scale, Step root) {
        this.file = file;
        this.scale = scale;
        this.root = root;
    }

    /** Reads a file of steps, a cycle, or a table. */
    public static Profile read(InputFile file, Scale scale) {
        return new Profile(file, scale, new ProfileReader(scale).read(file));
    }

    /** Whether a file is a bare table rather than YAML, by its name or else by its text. */
    public static boolean isTable(InputFile file) {
        return !file.isYaml() && !YAML_KEY.matcher(file.text()).find();
    }

    public InputFile file() {
        return file;
    }

    public Player player(Player.Listener listener) {
        return new Player(root, scale.cutOffV(), listener);
    }

    /** Refuses a profile that asks for more than the rig allows, or that ends on something the rig cannot see. */
    public void requireFits(Envelope envelope) {
        new EnvelopeCheck(envelope, scale.cutOffV()).check(root);
    }

    /** Whether it holds the upper cut-off somewhere, as a full charge does. */
    public boolean chargesToFull() {
        return holds(root, scale.cutOffV().high());
    }

    private static boolean holds(Step step, double voltageV) {
        return step instanceof Step.Group group
                ? group.steps().stream().anyMatch(inner -> holds(inner, voltageV))
                : ((Step.Action) step).drive().equals(new Drive.Constant(Demand.Mode.VOLTAGE, voltageV));
    }
}
