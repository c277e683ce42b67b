package cellrig.hil.report;

import cellrig.estimators.score.Scenario;
import cellrig.formats.Decimals;
import cellrig.hil.folder.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The contents of {@code scores.json}: every estimator under every scenario, on every recording.
 *
 * @param ranking by state, then by the mean RMSE over the scenarios
 */
public record Scoreboard(
        int format,
        String cell,
        long seed,
        List<String> scenarios,
        List<Ranked> ranking,
        Map<String, Double> voltageRmseMv,
        List<String> notes,
        List<Run> runs) {
    /** One estimator on one recording. A scenario's variants are its several starts, signs or intervals. */
    public record Run(String recording, String scenario, String variant, Summary.Scored score) {}

    /**
     * An estimator's mean RMSE in each scenario, in percentage points.
     *
     * @param insideThreeSigma the mean over all its runs
     */
    public record Ranked(
            String estimator,
            String state,
            double meanRmse,
            Map<String, Double> rmse,
            double insideThreeSigma,
            Map<String, Double> insideThreeSigmaByScenario) {}

    public static Scoreboard of(
            String cell, long seed, List<Run> runs, Map<String, Double> voltageRmseMv, List<String> notes) {
        List<Ranked> ranking = runs.stream()
                .collect(Collectors.groupingBy(
                        run -> List.of(run.score().estimator(), run.score().state()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .map(Scoreboard::rank)
                .sorted(Comparator.comparing(Ranked::state).thenComparingDouble(Ranked::meanRmse))
                .toList();
        return new Scoreboard(
                1,
                cell,
                seed,
                runs.stream().map(Run::scenario).distinct().toList(),
                ranking,
                voltageRmseMv,
                notes,
                runs);
    }

    public TextTable table() {
        TextTable table =
                new TextTable(Stream.of(List.of("Estimator", "State", "Mean"), scenarios, List.of("Inside 3 sigma"))
                        .flatMap(List::stream)
                        .toList());
        for (Ranked one : ranking) {
            List<String> cells =
                    new ArrayList<>(List.of(one.estimator(), one.state(), Figures.fixed(one.meanRmse(), 2)));
            scenarios.forEach(scenario -> cells.add(Figures.fixed(one.rmse().getOrDefault(scenario, Double.NaN), 2)));
            cells.add(Figures.percent(one.insideThreeSigma()));
            table.add(cells);
        }
        return table;
    }

    public String voltageLine() {
        return "Model voltage RMSE: "
                + Figures.fixed(
                        voltageRmseMv.values().stream()
                                .mapToDouble(value -> value)
                                .filter(Double::isFinite)
                                .average()
                                .orElse(Double.NaN),
                        1)
                + " mV";
    }

    public String toHtml() {
        Page page = new Page(
                "Estimators on " + cell,
                voltageRmseMv.size() + " recording(s) · mean RMSE in percentage points, convergence included");
        notes.forEach(page::note);
        page.heading("Ranking").table(table());
        TextTable legend = new TextTable("Scenario", "How the estimator is misled");
        Arrays.stream(Scenario.values())
                .filter(one -> scenarios.contains(one.label()))
                .forEach(one -> legend.add(one.label(), one.description()));
        page.table(legend);
        TextTable volts = new TextTable("Recording", "RMSE / mV");
        voltageRmseMv.forEach((name, value) -> volts.add(name, Figures.fixed(value, 1)));
        page.heading(voltageLine()).table(volts);
        for (String scenario : scenarios) {
            List<Run> some =
                    runs.stream().filter(run -> run.scenario().equals(scenario)).toList();
            page.heading(scenario + ": means over its runs")
                    .table(Figures.scores(ranking.stream()
                            .flatMap(one -> mean(of(one, some)).stream())
                            .toList()));
            page.folded(scenario + ": RMSE of each run", byRun(some));
        }
        return page.toHtml();
    }

    private TextTable byRun(List<Run> some) {
        Function<Run, String> label = run -> (run.recording() + " " + run.variant()).strip();
        List<String> labels = some.stream().map(label).distinct().toList();
        TextTable table = new TextTable(
                Stream.concat(Stream.of("Estimator", "State"), labels.stream()).toList());
        for (Ranked one : ranking) {
            Map<String, Double> rmse = of(one, some).stream()
                    .collect(Collectors.toMap(label, run -> run.score().rmse(), (first, second) -> first));
            table.add(Stream.concat(
                            Stream.of(one.estimator(), one.state()),
                            labels.stream().map(name -> Figures.fixed(rmse.getOrDefault(name, Double.NaN), 2)))
                    .toList());
        }
        return table;
    }

    private static List<Run> of(Ranked one, List<Run> runs) {
        return runs.stream()
                .filter(run -> run.score().estimator().equals(one.estimator())
                        && run.score().state().equals(one.state()))
                .toList();
    }

    /** The maximum error is the largest of any run, and one run that never settled makes the settling time unknown. */
    private static Optional<Summary.Scored> mean(List<Run> runs) {
        return runs.stream()
                .findFirst()
                .map(Run::score)
                .map(first -> new Summary.Scored(
                        first.estimator(),
                        first.state(),
                        runs.stream().mapToLong(run -> run.score().samples()).sum(),
                        mean(runs, Summary.Scored::rmse),
                        mean(runs, Summary.Scored::mae),
                        runs.stream()
                                .mapToDouble(run -> run.score().maxError())
                                .max()
                                .orElseThrow(),
                        mean(runs, Summary.Scored::mapePercent),
                        mean(runs, Summary.Scored::variance),
                        mean(runs, Summary.Scored::settlingS),
                        mean(runs, Summary.Scored::insideThreeSigma)));
    }

    private static Ranked rank(List<Run> runs) {
        Map<String, Double> rmse = new TreeMap<>();
        Map<String, Double> inside = new TreeMap<>();
        runs.stream().collect(Collectors.groupingBy(Run::scenario)).forEach((scenario, some) -> {
            rmse.put(scenario, mean(some, Summary.Scored::rmse));
            inside.put(scenario, mean(some, Summary.Scored::insideThreeSigma));
        });
        double overall = Decimals.round(
                rmse.values().stream().mapToDouble(value -> value).average().orElseThrow(), 4);
        return new Ranked(
                runs.get(0).score().estimator(),
                runs.get(0).score().state(),
                overall,
                rmse,
                mean(runs, Summary.Scored::insideThreeSigma),
                inside);
    }

    private static double mean(List<Run> runs, ToDoubleFunction<Summary.Scored> figure) {
        return Decimals.round(
                runs.stream().map(Run::score).mapToDouble(figure).average().orElseThrow(), 4);
    }
}
