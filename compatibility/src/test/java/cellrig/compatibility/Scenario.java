package cellrig.compatibility;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A way in which a user came by a run folder. Its input files are in the {@code lab} folder of the test resources. */
enum Scenario {
    FINISHED_RUN(Plan.RUN, Ending.FINISHED),
    INTERRUPTED_RUN(Plan.RUN, Ending.INTERRUPTED),
    KILLED_RUN(Plan.RUN, Ending.KILLED),
    FINISHED_CAMPAIGN(Plan.CAMPAIGN, Ending.FINISHED),
    KILLED_CAMPAIGN(Plan.CAMPAIGN, Ending.KILLED),
    FINISHED_TWO_CHANNELS(Plan.TWO_CHANNELS, Ending.FINISHED),
    INTERRUPTED_TWO_CHANNELS(Plan.TWO_CHANNELS, Ending.INTERRUPTED),
    FINISHED_REGISTER_MAPS(Plan.REGISTER_MAPS, Ending.FINISHED),
    KILLED_REGISTER_MAPS(Plan.REGISTER_MAPS, Ending.KILLED);

    private enum Plan {
        RUN("steps.yaml", "rig.yaml", ""),
        CAMPAIGN("campaign.yaml", "rig.yaml", "02-steps-25C"),
        TWO_CHANNELS("steps.yaml", "two-channels.yaml", "right"),
        REGISTER_MAPS("steps.yaml", "mapped-rig.yaml", "");

        final String profile;
        final String rig;
        final String stoppedIn;

        Plan(String profile, String rig, String stoppedIn) {
            this.profile = profile;
            this.rig = rig;
            this.stoppedIn = stoppedIn;
        }
    }

    private enum Ending {
        FINISHED(0),
        INTERRUPTED(130),
        KILLED(137);

        final int exitCode;

        Ending(int exitCode) {
            this.exitCode = exitCode;
        }
    }

    private static final Path LAB = Build.CURRENT.root().resolve("compatibility/src/test/resources/lab");

    // At this speed the rows take about a second, and leave twenty in which the signal finds the run unfinished.
    private static final String SPEED = "20";
    private static final int ROWS_BEFORE_STOP = 200;

    private final Plan plan;
    private final Ending ending;

    Scenario(Plan plan, Ending ending) {
        this.plan = plan;
        this.ending = ending;
    }

    boolean isFinished() {
        return ending == Ending.FINISHED;
    }

    /** The same test, left to run to its end. */
    Scenario unbroken() {
        return valueOf(Ending.FINISHED + "_" + plan);
    }

    /** Has a build write the folder under a scratch directory. The input files are gone afterwards, as they may be. */
    Path write(Build build, Path scratch) throws IOException, InterruptedException {
        Path lab = Folders.copy(LAB, scratch.resolve("lab"));
        Path out = scratch.resolve("run");
        List<String> arguments = new ArrayList<>(List.of(
                "run",
                plan.profile,
                "--rig",
                plan.rig,
                "--estimators",
                "coulomb,ekf,default",
                "--out",
                out.toString()));
        if (!isFinished()) {
            arguments.addAll(List.of("--speed", SPEED));
        }
        try (Command command = build.start(lab, arguments)) {
            if (!isFinished()) {
                command.awaitLines(out.resolve(plan.stoppedIn).resolve(Csv.SAMPLES), ROWS_BEFORE_STOP);
                command.awaitLines(out.resolve(plan.stoppedIn).resolve(Csv.ESTIMATES), ROWS_BEFORE_STOP);
                if (ending == Ending.KILLED) {
                    command.kill();
                } else {
                    command.interrupt();
                }
            }
            command.awaitExit(ending.exitCode);
        }
        Folders.delete(lab, "*");
        return out;
    }
}
