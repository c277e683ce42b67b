package cellrig.example.api;

import cellrig.hil.CellFitting;
import cellrig.hil.Recordings;
import cellrig.hil.Scoring;
import java.nio.file.Path;

/** Fits a cell to some recordings, and scores estimators with it on others. It writes no file. */
public final class FitAndScore {
    private FitAndScore() {}

    public static void main(String[] args) {
        if (args.length != 3) {
            throw new IllegalArgumentException(
                    "Give the recordings to fit to, the capacity in Ah, and those to score on.");
        }
        CellFitting.Result fit = CellFitting.of(Recordings.of(Path.of(args[0])), Double.parseDouble(args[1]))
                .progress(System.err::println)
                .run();
        System.out.println(fit.table());
        fit.advice().forEach(System.out::println);

        Scoring.Result scores = Scoring.of(Recordings.of(Path.of(args[2])), fit.cell())
                .estimators("default", "ekf")
                .scenarios("wrong-start", "offset")
                .run();
        System.out.println(
                "Mean RMSE, in percentage points:\n" + scores.scoreboard().table());
        scores.notes().forEach(System.out::println);
    }
}
