package cellrig.hil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import cellrig.formats.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.NoSuchElementException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScoringTest {
    @TempDir
    Path folder;

    private Scoring scoring;

    @BeforeEach
    void record() throws IOException {
        scoring = Scoring.of(Recordings.of(LinearCell.discharge(folder.resolve("a.csv"), 1)), LinearCell.file(folder))
                .scenarios("exact");
    }

    @Test
    void yourOwnIsRankedAndOneThatFailsIsNot() {
        Scoring.Result result = scoring.estimator("mine", Counter::new)
                .estimator("bad", Counter::broken)
                .run();
        assertThat(result.scoreboard().ranking()).hasSize(1);
        assertThat(result.rank("mine").meanRmse()).isCloseTo(3, within(1e-3));
        assertThat(result.failures()).containsOnlyKeys("bad");
        assertThatThrownBy(() -> result.rank("bad"))
                .isInstanceOf(NoSuchElementException.class)
                .hasMessageContaining("out of order");
    }

    @Test
    void nothingIsWrittenIfAllFail() {
        assertThat(scoring.estimator("bad", Counter::broken)
                        .run(folder.resolve("out"))
                        .report())
                .isEmpty();
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void aFullFolderAndANameUsedTwiceAreRefused() {
        assertThatThrownBy(() -> scoring.estimator("mine", Counter::new).run(folder))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("never overwritten");
        assertThatThrownBy(() -> scoring.estimator("mine", Counter::new).run())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("two estimators are named 'mine'");
    }

    @Test
    void anInterruptCancelsIt() {
        CountDownLatch cancelled = new CountDownLatch(1);
        Thread caller = Thread.currentThread();
        scoring.estimator("mine", setup -> {
            caller.interrupt();
            try {
                // Until the caller has given up, so that the result cannot be there first.
                cancelled.await();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            return new Counter(setup);
        });
        assertThatThrownBy(scoring::run).isInstanceOf(CancellationException.class);
        cancelled.countDown();
        assertThat(Thread.interrupted()).isTrue();
    }
}
