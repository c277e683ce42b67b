package cellrig.hil.internal.commissioning;

import cellrig.formats.BadInputException;
import cellrig.formats.InputFile;
import cellrig.formats.Location;
import cellrig.formats.YamlValue;
import cellrig.hil.folder.OutputFiles;
import cellrig.hil.loop.Verdict;
import cellrig.rigs.Rig;
import cellrig.rigs.internal.rigfile.RigText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The rig file that commissioning writes, and the page beside it. Neither ever takes the place of another file. */
public final class OutputRig {
    private final Rig rig;
    private final Path file;
    private final Path page;
    private final RigText text;

    /** Checks that both can be written, and makes their folder. */
    public OutputRig(Rig rig, Path file) throws IOException {
        this.rig = rig;
        this.file = file;
        Location where = Location.of(file.toString());
        InputFile target = InputFile.of(file);
        if (Files.isDirectory(file) || !target.isYaml()) {
            throw where.error("this cannot be a rig file", "Give --out a name that ends in .yaml.");
        }
        page = file.resolveSibling(target.stem() + ".commissioning.html");
        RigText own = new RigText(rig.file().text());
        Path folder = folder(file);
        RigText moved = own.moved(
                rig.file().path().map(Path::getParent).orElse(Path.of("")).toRealPath(), folder);
        text = Files.exists(file) ? sameRig(target, moved) : moved;
        if (Files.exists(page) && !CommissioningPage.isOne(InputFile.of(page).text())) {
            throw Location.of(page.toString())
                    .error(
                            "this exists already, and 'commission' did not write it",
                            "Remove it, or choose another file with --out.");
        }
        requireEditable();
    }

    public Path page() {
        return page;
    }

    /** A channel that was stopped, or that tripped, has shown nothing of its instrument, and keeps its lines. */
    public boolean write(Verdict verdict, List<ChannelResult> results) {
        OutputFiles.writeChosen(page, CommissioningPage.toHtml(rig.file().stem(), verdict, results));
        List<ChannelResult> finished = results.stream()
                .filter(result -> result.verdict().outcome().isFinished())
                .toList();
        RigText edited = text;
        for (ChannelResult result : finished) {
            edited = edited.withInstrument(rig.channels().indexOf(result.channel()), result.block())
                    .withRemark(result.channel().name(), result.remark());
        }
        if (!finished.isEmpty()) {
            OutputFiles.writeChosen(file, edited.text());
        }
        return !finished.isEmpty();
    }

    /** The file's own text goes on, since it may hold the blocks of channels that are left out this time. */
    private static RigText sameRig(InputFile existing, RigText wanted) {
        try {
            YamlValue.read(existing);
            RigText found = new RigText(existing.text());
            if (found.isSameRigAs(wanted)) {
                return found;
            }
        } catch (BadInputException noRigFile) {
            // Then it is another file all the more.
        }
        throw existing.location()
                .error(
                        "this exists already, and differs from the rig in more than its 'instrument' blocks",
                        "Choose another file with --out, or commission this file itself.");
    }

    /** Finds out before any current whether a block can go in. */
    private void requireEditable() {
        for (int channel = 0; channel < rig.channels().size(); channel++) {
            String edited = text.withInstrument(channel, Map.of("delay", "0 s")).text();
            try {
                YamlValue.read(InputFile.of(rig.file().name(), edited));
            } catch (BadInputException e) {
                throw rig.file()
                        .location()
                        .error("its 'instrument' block cannot be replaced", "Remove the block, and the aliases of it.");
            }
        }
    }

    private static Path folder(Path file) throws IOException {
        Path folder = file.toAbsolutePath().resolveSibling("");
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw Location.of(file.toString()).error("its folder cannot be made", "Choose another place with --out.");
        }
        if (!Files.isWritable(folder)) {
            throw Location.of(file.toString())
                    .error("cannot be written: permission denied", "Choose another place with --out.");
        }
        return folder.toRealPath();
    }
}
