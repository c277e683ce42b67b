package cellrig.hil.report;

import static java.util.Objects.requireNonNull;

import cellrig.estimators.Recording;
import cellrig.estimators.fit.CellFit;
import cellrig.estimators.fit.OcvPolynomial;
import cellrig.estimators.fit.Pulse;
import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Circuit;
import cellrig.estimators.model.Coverage;
import cellrig.estimators.model.Numerics;
import cellrig.estimators.model.Table;
import cellrig.formats.Decimals;
import cellrig.formats.Range;
import cellrig.hil.report.Chart.Style;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Shows how well a fitted cell explains its recordings, and what they say of its resistance and power. */
public final class FitReport {
    private static final int HIGHEST_ORDER = 9;
    private static final double ROOM_C = 25;

    private final CellModel cell;
    private final Circuit detailed;
    private final Range cutOffV;
    private final List<Recording> recordings;
    private final List<VoltageComparison> compared;

    /** One recording against both circuits: the measured, modelled and error traces, and each circuit's RMSE. */
    private record VoltageComparison(String name, Thinner traces, double detailedV, double plainV) {}

    public FitReport(CellModel cell, Range cutOffV, List<Recording> recordings) {
        this.cell = cell;
        this.cutOffV = cutOffV;
        this.recordings = recordings;
        detailed = cell.bestCircuit().orElseThrow();
        compared = recordings.parallelStream().map(this::compare).toList();
    }

    public TextTable errors() {
        TextTable table = new TextTable("Voltage RMSE / mV", "Detailed circuit", "Two pairs");
        compared.forEach(one ->
                table.add(one.name(), Figures.fixed(1000 * one.detailedV(), 1), Figures.fixed(1000 * one.plainV(), 1)));
        return table;
    }

    public String toHtml(String name, String method, List<String> advice) {
        Coverage range = cell.coverage();
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Capacity", Figures.ampereHours(cell.capacityAh()));
        facts.put("Energy", Decimals.significant(cell.energyWh(), 4) + " Wh");
        facts.put("Cut-offs", Figures.span(cutOffV, 2, "V"));
        facts.put("SOC covered", Figures.span(new Range(range.lowestSoc(), range.highestSoc()).times(100), 0, "%"));
        facts.put("Temperature", Figures.span(new Range(range.coldestC(), range.warmestC()), 0, "°C"));
        facts.put("Current", Figures.sizedSpan(new Range(range.lowestA(), range.highestA()), 1, "A"));
        Page page = new Page(name, "Fitted by " + method + " to " + recordings.size() + " recording(s)").facts(facts);
        advice.forEach(page::note);
        page.heading("Errors")
                .note("These are on the recordings that were fitted. 'cellrig score' gives them on others.")
                .table(errors());
        addOcv(page);
        addPulses(page);
        page.heading("Measured against modelled voltage");
        for (VoltageComparison one : compared) {
            page.chart(Chart.overTime(
                            one.name(), "Voltage / V", one.name(), one.traces().x())
                    .add("Measured", Style.LINE, 0, one.traces().column(0))
                    .add("Modelled", Style.LINE, 1, one.traces().column(1)));
        }
        return page.toHtml();
    }

    private VoltageComparison compare(Recording recording) {
        double[] modelledV = CellFit.modelledV(cell, detailed, recording);
        Thinner traces = new Thinner(2);
        double timeS = 0;
        for (int row = 0; row < modelledV.length; row++) {
            timeS += recording.dtS(row);
            traces.add(timeS, recording.voltageV(row), modelledV[row]);
        }
        return new VoltageComparison(
                recording.name(),
                traces,
                CellFit.voltageRmseV(recording, modelledV),
                CellFit.voltageRmseV(cell, requireNonNull(cell.circuit()), recording));
    }

    private void addOcv(Page page) {
        Table ocvV = detailed.ocvV();
        double[] socs = IntStream.range(0, ocvV.soc().size())
                .mapToDouble(ocvV.soc()::knot)
                .toArray();
        Chart chart = new Chart(
                "Open-circuit voltage",
                "Voltage / V",
                "SOC / %",
                "ocv",
                Arrays.stream(socs).map(soc -> 100 * soc).toArray());
        for (int column = 0; column < ocvV.temperatureC().size(); column++) {
            double celsius = ocvV.temperatureC().knot(column);
            chart.add(
                    Figures.fixed(celsius, 0) + " °C",
                    Style.LINE,
                    column,
                    Arrays.stream(socs).map(soc -> ocvV.at(soc, celsius)).toArray());
        }
        TextTable orders = new TextTable("Order", "RMSE / mV", "Coefficients in V, constant first");
        for (int order = 1; order <= HIGHEST_ORDER; order++) {
            OcvPolynomial polynomial = OcvPolynomial.fit(
                    ocvV, ROOM_C, cell.coverage().lowestSoc(), cell.coverage().highestSoc(), order);
            orders.add(
                    Integer.toString(order),
                    Figures.fixed(1000 * polynomial.rmseV(), 1),
                    polynomial.coefficients().stream()
                            .map(value -> Decimals.significant(value, 9))
                            .collect(Collectors.joining(", ")));
        }
        page.heading("Open-circuit voltage")
                .chart(chart)
                .note("Polynomials in SOC (0 to 1) in place of the table, at 25 °C:")
                .table(orders);
    }

    private void addPulses(Page page) {
        page.heading("Pulse resistance and power");
        Map<Recording, List<Pulse>> found = new LinkedHashMap<>();
        // A drive cycle's stray steps are not a pulse test.
        recordings.stream()
                .filter(recording -> recording.weight(cell.capacityAh()) < 1)
                .forEach(recording -> found.put(recording, Pulse.find(recording, cell.capacityAh())));
        found.values().removeIf(List::isEmpty);
        if (found.isEmpty()) {
            page.note("No recording holds pulses of 10 to 30 s after a rest. Add one with 'cellrig run hppc'.");
        } else {
            page.note("Of each recording, the whole pulses with its smallest current.");
        }
        for (int sign : new int[] {-1, 1}) {
            String kind = sign < 0 ? "Discharge" : "Charge";
            // For a charge pulse the voltage before it is still recovering, so the OCV comes from the curve.
            ToDoubleFunction<Pulse> power = pulse -> sign < 0
                    ? pulse.powerW(cutOffV.low(), pulse.restV())
                    : pulse.powerW(cutOffV.high(), detailed.ocvV().at(pulse.soc(), pulse.temperatureC()));
            page.chart(
                    bySoc(kind + " resistance", "Resistance / mΩ", found, sign, pulse -> 1000 * pulse.resistanceOhm()));
            page.chart(bySoc(kind + " power at the cut-off", "Power / W", found, sign, power));
        }
    }

    /** A series for each recording, of the pulses that have its smallest current, as INL's low-current test does. */
    private static Chart bySoc(
            String title, String yLabel, Map<Recording, List<Pulse>> found, int sign, ToDoubleFunction<Pulse> value) {
        Chart chart = new Chart(
                title,
                yLabel,
                "SOC / %",
                "pulses",
                IntStream.rangeClosed(0, 200).mapToDouble(half -> half / 2.0).toArray());
        int colour = 0;
        for (Map.Entry<Recording, List<Pulse>> entry : found.entrySet()) {
            List<Pulse> pulses = entry.getValue().stream()
                    .filter(pulse -> sign * pulse.currentA() > 0)
                    .toList();
            double leastA = pulses.stream()
                    .mapToDouble(pulse -> Math.abs(pulse.currentA()))
                    .min()
                    .orElse(0);
            double[] values = DoubleStream.generate(() -> Double.NaN).limit(201).toArray();
            pulses.stream()
                    .filter(pulse -> Math.abs(pulse.currentA()) < 1.1 * leastA)
                    .forEach(pulse -> values[(int) Math.round(200 * Numerics.clamp(pulse.soc(), 0, 1))] =
                            value.applyAsDouble(pulse));
            chart.add(
                    entry.getKey().name() + ", " + Decimals.significant(leastA, 3) + " A",
                    Style.POINTS,
                    colour++,
                    values);
        }
        return chart;
    }
}
