package cellrig.hil.internal.control;

import cellrig.drivers.sim.Fault;
import cellrig.drivers.sim.FaultSchedule;
import cellrig.formats.InputFile;
import cellrig.rigs.Cell;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A rig, a profile, and all that goes wrong while one runs the other. Times count from the bench's power-up. */
record Scenario(
        CyclerUnderTest cycler,
        Cell cell,
        long periodMs,
        boolean ridesUnderLoad,
        List<ProfileStep> steps,
        List<Lane> lanes,
        Optional<List<FaultSchedule.Entry>> chamberFaults,
        Optional<Kill> kill,
        long seed) {
    /** How far the limits lie beyond the cell's cut-offs, as they do by default. */
    private static final double MARGIN_V = 0.05;

    /** One channel. */
    record Lane(double soc, Imperfections instrument, List<FaultSchedule.Entry> faults) {
        /** When the first of these faults begins; infinite if none does. */
        double firstS(Fault... kinds) {
            return faults.stream()
                    .filter(entry -> List.of(kinds).contains(entry.fault()))
                    .mapToDouble(FaultSchedule.Entry::fromS)
                    .min()
                    .orElse(Double.POSITIVE_INFINITY);
        }

        boolean has(Fault... kinds) {
            return Double.isFinite(firstS(kinds));
        }
    }

    /** The host dies, with the samples of its last {@code unwrittenS}, and another starts {@code awayS} later. */
    record Kill(double atS, double unwrittenS, double awayS) {}

    double periodS() {
        return periodMs / 1000.0;
    }

    double capacityAh() {
        return cell.model().capacityAh();
    }

    double ratedA() {
        return Math.ceil(3.5 * capacityAh());
    }

    boolean hasFaults() {
        return !chamberFaults.orElse(List.of()).isEmpty()
                || lanes.stream().anyMatch(lane -> !lane.faults().isEmpty());
    }

    InputFile profile() {
        return InputFile.of(
                "profile.yaml",
                steps.stream().map(ProfileStep::text).collect(Collectors.joining(", ", "steps: [", "]")));
    }

    InputFile rig() {
        StringBuilder text = new StringBuilder("period: " + periodMs + " ms\n");
        text.append("outage: {longest: 1 minute, under_load: " + ridesUnderLoad + "}\n");
        chamberFaults.ifPresent(any ->
                text.append("chamber: {driver: " + (cycler.hasWire() ? "watlow-f4, port: emulated" : "sim") + "}\n"));
        text.append("channels:\n");
        for (int i = 0; i < lanes.size(); i++) {
            Lane lane = lanes.get(i);
            text.append(String.format(
                    Locale.ROOT,
                    """
                      - cycler: %s
                        limits: {voltage: [%.2f V, %.2f V], current: [-3C, 1C], temperature: [0, %d]}
                        simulation: {time: simulated, soc: %.5f, rated_current: %s A, %s, faults: [%s]}
                    """,
                    cycler.yaml(i + 1, ratedA()),
                    cell.voltageV().low() - MARGIN_V,
                    cell.voltageV().high() + MARGIN_V,
                    // So near that the heat gets there within the run.
                    lane.has(Fault.OVERHEATING) ? 27 : 55,
                    lane.soc(),
                    ratedA(),
                    lane.instrument().yaml(),
                    Stream.concat(
                                    lane.faults().stream().map(entry -> yaml(entry, "cycler")),
                                    chamberFaults.orElse(List.of()).stream().map(entry -> yaml(entry, "chamber")))
                            .collect(Collectors.joining(", "))));
        }
        return InputFile.of("rig.yaml", text.toString());
    }

    @Override
    public String toString() {
        return "schedule " + seed + ": " + cell.file().name() + ", " + kill + "\n" + rig().text()
                + profile().text();
    }

    private static String yaml(FaultSchedule.Entry entry, String device) {
        double forS = entry.untilS() - entry.fromS();
        return String.format(
                Locale.ROOT,
                "{fault: %s, device: %s, at: %.3f s%s}",
                entry.fault().name().toLowerCase(Locale.ROOT).replace('_', '-'),
                device,
                entry.fromS(),
                Double.isFinite(forS) ? String.format(Locale.ROOT, ", for: %.3f s", forS) : "");
    }
}
