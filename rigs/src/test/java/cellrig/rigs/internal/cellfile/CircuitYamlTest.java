package cellrig.rigs.internal.cellfile;

import static cellrig.rigs.Fixtures.assertRefused;
import static cellrig.rigs.Fixtures.yaml;
import static org.assertj.core.api.Assertions.assertThat;

import cellrig.estimators.model.Circuit;
import cellrig.estimators.model.Coverage;
import java.util.Collections;
import org.junit.jupiter.api.Test;

class CircuitYamlTest {

    private static final String OCV = "ocv: {unit: V, by_soc: [[0, 3], [1, 4.2]]}";
    private static final String R0 = "r0: 20 mOhm";
    private static final String PAIR = "{resistance: 10 mOhm, time_constant: 30 s}";
    private static final String RICH_PAIR = "{resistance: 10 mOhm, time_constant: 30 s, knee: 2 A, surface_lag: 40 s}";

    private static String pairs(int count, String pair) {
        return "pairs: " + Collections.nCopies(count, pair);
    }

    @Test
    void aRichCircuitSurvivesWritingAndReading() {
        Circuit circuit = CircuitYaml.read(yaml(
                OCV,
                R0,
                pairs(3, RICH_PAIR),
                "hysteresis: 8 mV",
                "hysteresis_span: 10 %",
                "error: 5 mV",
                "error_share: 15 %"));
        assertThat(circuit.pairs()).hasSize(3);
        assertThat(circuit.pairs().get(0).kneeA().at(0, 25)).isEqualTo(2);
        assertThat(circuit.pairs().get(0).surfaceLagS().at(0, 25)).isEqualTo(40);
        assertThat(circuit.hysteresisV().at(0.5, 25)).isEqualTo(0.008);
        assertThat(CircuitYaml.read(yaml(CircuitYaml.write(circuit))))
                .usingRecursiveComparison()
                .isEqualTo(circuit);
    }

    @Test
    void noCircuitIsTakenToBeExact() {
        assertThat(CircuitYaml.read(yaml(OCV, R0, "error: 0 V")).errorV().at(0.5, 25))
                .isEqualTo(1e-4);
    }

    @Test
    void aPlainCircuitHasTwoSimplePairsAndADetailedOneEight() {
        assertThat(CircuitYaml.readPlain(yaml(OCV, R0, pairs(2, PAIR))).pairs()).hasSize(2);
        assertRefused(() -> CircuitYaml.readPlain(yaml(OCV, R0, pairs(3, PAIR))), "cell.yaml:1", "detailed_circuit");
        assertRefused(() -> CircuitYaml.readPlain(yaml(OCV, R0, pairs(1, RICH_PAIR))), "cell.yaml:1", "no knee");
        assertThat(CircuitYaml.read(yaml(OCV, R0, pairs(8, PAIR))).pairs()).hasSize(8);
        assertRefused(() -> CircuitYaml.read(yaml(OCV, R0, pairs(9, PAIR))), "cell.yaml:1", "more than 8 pairs");
    }

    @Test
    void aKneeDoesNotGoByCharge() {
        String pair = RICH_PAIR.replace("2 A", "{unit: A, by_soc: [[0, 1], [1, 2]]}");
        assertRefused(() -> CircuitYaml.read(yaml(OCV, R0, pairs(1, pair))), "cell.yaml:3", "by temperature alone");
    }

    @Test
    void theOcvIsACurveThatNeverFalls() {
        assertRefused(() -> CircuitYaml.ocv(yaml("3.7 V")), "cell.yaml:1", "at least two rows");
        assertRefused(
                () -> CircuitYaml.ocv(yaml(
                        "unit: V",
                        "temperatures: [0, 25]",
                        "by_soc:",
                        "- [0, 3, 3]",
                        "- [0.5, 3.6, 3.7]",
                        "- [1, 4.2, 3.6]")),
                "cell.yaml:6",
                "the OCV falls");
    }

    @Test
    void coverageIsRoundedOutwardAndNeverToNothing() {
        String text = CircuitYaml.write(new Coverage(0.057, 0.991, 25, 25, -2.9004, 1.0001));
        assertThat(CircuitYaml.readCoverage(yaml(text))).isEqualTo(new Coverage(0.05, 1, 25, 25.1, -2.901, 1.001));
    }
}
