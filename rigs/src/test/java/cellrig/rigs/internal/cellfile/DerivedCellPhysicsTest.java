package cellrig.rigs.internal.cellfile;

import static cellrig.rigs.Fixtures.RATINGS;
import static cellrig.rigs.Fixtures.cell;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cellrig.drivers.sim.CellPhysics;
import cellrig.drivers.sim.SimulatedBattery;
import org.junit.jupiter.api.Test;

class DerivedCellPhysicsTest {

    private static final String LINEAR =
            "ocv: {unit: V, by_soc: [[0, 3.1], [0.25, 3.35], [0.5, 3.6], [0.75, 3.85], [1, 4.1]]}";

    private static CellPhysics of(String circuit) {
        return cell(RATINGS, "circuit: {" + circuit + "}").physics();
    }

    @Test
    void withNoCircuitTheCurveRisesBetweenTheCutOffs() {
        assertThat(cell(RATINGS).physics().ocv())
                .extracting(CellPhysics.OcvPoint::voltageV)
                .isSorted()
                .allMatch(volts -> volts > 3 && volts < 4.2);
    }

    @Test
    void itHasTheCircuitsResistanceAtOnceAndInTheEnd() {
        CellPhysics physics = of(LINEAR + ", r0: 20 mOhm, pairs: [{resistance: 30 mOhm, time_constant: 20 s}]");
        assertThat(physics.ohmicOhm()).isCloseTo(0.02 + 0.03 * (1 - Math.exp(-0.2 / 20)), within(1e-6));
        assertThat(physics.ohmicOhm()
                        + physics.chargeTransfer().ohm()
                        + physics.electrolyte().ohm()
                        + physics.diffusion().ohm())
                .isCloseTo(0.05, within(1e-6));
        assertThat(physics.activationK()).isCloseTo(0, within(1e-6));
    }

    @Test
    void aGentleDischargeGivesTheCircuitsVoltage() {
        SimulatedBattery battery = new SimulatedBattery(
                of(LINEAR + ", r0: 20 mOhm, pairs: [{resistance: 30 mOhm, time_constant: 20 s}]"), 1, 1, 25);
        for (double ocvV : new double[] {3.85, 3.6, 3.35}) {
            assertThat(battery.carryIsothermally(-0.5, 3600)).isCloseTo(ocvV - 0.5 * 0.05, within(0.002));
        }
    }

    @Test
    void aCircuitThatResistsMoreInTheColdGivesAnActivationEnergy() {
        double arrheniusK = Math.log(2) / (1 / 278.15 - 1 / 298.15);
        assertThat(of(LINEAR + ", r0: {unit: mOhm, temperatures: [5, 25], values: [40, 20]}")
                        .activationK())
                .isBetween(arrheniusK, 2 * arrheniusK);
    }

    @Test
    void aFullCellStaysBelowItsCutOffAndAFlatCurveStillRises() {
        assertThat(of("r0: 20 mOhm, ocv: {unit: V, by_soc: [[0, 3.5], [0.5, 3.5], [0.9, 4.25], [1, 4.3]]}")
                        .ocv())
                .extracting(CellPhysics.OcvPoint::voltageV)
                .isSorted()
                .doesNotHaveDuplicates()
                .allMatch(volts -> volts < 4.2);
    }
}
