package cellrig.estimators.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BiogeographyTest {
    @ParameterizedTest
    @EnumSource(Biogeography.class)
    void biogeographyFindsAKnownMinimum(Biogeography migration) {
        double[] best = migration.minimise(
                x -> Math.abs(x[0] - 1) + Math.abs(x[1] + 2), new double[] {-3, -3}, new double[] {3, 3}, 1);
        assertThat(best).containsExactly(new double[] {1, -2}, within(0.2));
        assertThat(migration.immigration(0.3)).isCloseTo(migration == Biogeography.ARC ? 0.9 : 0.7, within(1e-12));
    }
}
