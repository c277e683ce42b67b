package cellrig.example;

import static org.junit.jupiter.api.Assertions.assertTrue;

import cellrig.hil.SimulatedRun;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VoltageObserverTest {
    @Test
    void recoversFromAWrongStart(@TempDir Path folder) {
        var run = SimulatedRun.of("dst")
                .estimator("mine", VoltageObserver::new)
                .initialSoc(0.8)
                .run(folder);
        assertTrue(run.score("mine").rmse() < 5, run.scores().toString());
    }
}
