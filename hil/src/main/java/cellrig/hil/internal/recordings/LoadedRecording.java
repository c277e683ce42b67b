package cellrig.hil.internal.recordings;

import cellrig.estimators.Recording;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A recording in memory, with what reading it showed.
 *
 * @param notes what was assumed or repaired
 * @param doubts those of the notes that bear on its reference
 * @param bmsRmse the error of the state of charge that a BMS reported in it, in points
 */
public record LoadedRecording(Recording recording, List<String> notes, List<String> doubts, OptionalDouble bmsRmse) {
    public static List<Recording> recordings(List<LoadedRecording> loaded) {
        return loaded.stream().map(LoadedRecording::recording).toList();
    }

    public static List<String> notes(List<LoadedRecording> loaded) {
        return loaded.stream().flatMap(one -> one.notes().stream()).toList();
    }
}
