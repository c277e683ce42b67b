package cellrig.hil.internal.commissioning;

import cellrig.drivers.Setpoint;
import cellrig.formats.Dimension;
import cellrig.formats.Location;
import cellrig.formats.Range;
import cellrig.rigs.Channel;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/**
 * The two currents that a channel is measured with, and the voltages that its cell must stay between.
 *
 * @param dischargeA negative, or zero where the limits allow no discharge
 * @param chargeA positive, or zero where they allow no charge
 * @param cutOffV of the whole pack: the cell's cut-offs, or the limits where those are narrower
 */
public record TestCurrents(double dischargeA, double chargeA, Range cutOffV, int seriesCells) {
    private static final double USUAL_C_RATE = 0.2;
    private static final double USUAL_SHARE_OF_LIMIT = 0.5;
    /** How far each cell must be from its cut-offs before the first current, and under it. */
    private static final double CLEAR_AT_REST_V = 0.1;

    private static final double CLEAR_UNDER_LOAD_V = 0.03;

    /** With no current chosen it is C/5, or half of what the limits and the cell's ratings allow if that is less. */
    public static TestCurrents of(Channel channel, OptionalDouble chosenA) {
        Range allowedA = within(channel.cell().currentA(), channel.limits().currentA());
        double mostA = DoubleStream.of(-allowedA.low(), allowedA.high())
                .filter(size -> size > 0)
                .min()
                .orElse(0);
        double amperes = chosenA.orElse(
                Math.min(USUAL_C_RATE * channel.cell().model().capacityAh(), USUAL_SHARE_OF_LIMIT * mostA));
        if (amperes > mostA || amperes == 0) {
            throw Location.of("--current")
                    .error(
                            Units.amperes(amperes) + " does not fit the limits and the cell's ratings, "
                                    + allowedA.describe(Dimension.CURRENT),
                            "Choose a current that does.");
        }
        return new TestCurrents(
                allowedA.clamp(-amperes),
                allowedA.clamp(amperes),
                within(
                        channel.cell().voltageV().times(channel.seriesCells()),
                        channel.limits().voltageV()),
                channel.seriesCells());
    }

    public double sizeA() {
        return Math.max(-dischargeA, chargeA);
    }

    /** The one to use where either would do. */
    double mainA() {
        return dischargeA < 0 ? dischargeA : chargeA;
    }

    double spanA() {
        return chargeA - dischargeA;
    }

    Setpoint setpoint(double currentA) {
        return new Setpoint(currentA, currentA > 0 ? cutOffV.high() : cutOffV.low());
    }

    Range atRestV() {
        return clearBy(CLEAR_AT_REST_V);
    }

    Range underLoadV() {
        return clearBy(CLEAR_UNDER_LOAD_V);
    }

    private Range clearBy(double cellV) {
        return new Range(cutOffV.low() + cellV * seriesCells, cutOffV.high() - cellV * seriesCells);
    }

    private static Range within(Range one, Range other) {
        return new Range(other.clamp(one.low()), other.clamp(one.high()));
    }
}
