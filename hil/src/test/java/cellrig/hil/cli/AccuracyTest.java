package cellrig.hil.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The figures of docs/accuracy.md, as bounds: the target where it is reached, else a little above what is. */
class AccuracyTest {
    @TempDir
    Path folder;

    private JsonNode scores;

    @Test
    void onNca() throws IOException {
        score("nca", "panasonic-18650pf", "default,bpnn-ekf,lssvm-pf");
        assertThat(rmse("mh-ekf", "SOC", "wrong-start")).isLessThan(0.8);
        assertThat(rmse("mh-ekf", "SOC", "offset")).isLessThan(1.2);
        assertThat(rmse("mh-ekf", "SOC", "capacity")).isLessThan(1.45);
        assertThat(rmse("mh-ekf", "SOC", "mid-run")).isLessThan(2.85);
        assertThat(rmse("lssvm-pf", "SOE", "wrong-start")).isLessThan(2.7);
        Stream.of("wrong-start", "offset", "capacity")
                .forEach(scenario -> assertThat(rmse("bpnn-ekf", "SOC", scenario))
                        .as(scenario)
                        .isLessThan(3.98));
        assertThat(voltageRmseMv()).isLessThan(33);
    }

    @Test
    void onLfp() throws IOException {
        score("lfp", "a123-26650", "default");
        assertThat(rmse("mh-ekf", "SOC", "wrong-start")).isLessThan(1.4);
        assertThat(rmse("mh-ekf", "SOC", "offset")).isLessThan(2.5);
        assertThat(rmse("mh-ekf", "SOC", "capacity")).isLessThan(2.0);
        assertThat(rmse("mh-ekf", "SOC", "mid-run")).isLessThan(5.6);
        assertThat(voltageRmseMv()).isLessThan(25);
    }

    private void score(String set, String cell, String estimators) throws IOException {
        Cli result = Cli.passes(
                "score",
                Cli.shared("data/" + set + "/check"),
                "--cell",
                cell,
                "--estimators",
                estimators,
                "--scenarios",
                "wrong-start,offset,capacity,mid-run",
                "--out",
                folder);
        assertThat(result.out()).doesNotContain("was fitted to");
        scores = Cli.json(folder.resolve("scores.json"));
    }

    private double rmse(String estimator, String state, String scenario) {
        return scores.get("runs")
                .valueStream()
                .filter(run -> run.get("scenario").asText().equals(scenario))
                .map(run -> run.get("score"))
                .filter(score -> score.get("estimator").asText().equals(estimator)
                        && score.get("state").asText().equals(state))
                .mapToDouble(score -> score.get("rmse").asDouble())
                .average()
                .orElseThrow();
    }

    private double voltageRmseMv() {
        return scores.get("voltage_rmse_mv")
                .valueStream()
                .mapToDouble(JsonNode::asDouble)
                .average()
                .orElseThrow();
    }
}
