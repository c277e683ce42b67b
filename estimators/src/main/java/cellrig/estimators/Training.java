package cellrig.estimators;

import static java.util.Objects.requireNonNull;

import cellrig.estimators.learn.Examples;
import cellrig.estimators.learn.NetworkTrainer;
import cellrig.estimators.learn.Regressor;
import cellrig.estimators.learn.Trainer;
import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Numerics;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Trains every learned estimator for a cell. Whole recordings are held back to validate on. */
public final class Training {
    private static final int VALIDATE_EVERY = 4;
    private static final int TRAINING_EXAMPLES = 12_000;
    private static final int VALIDATION_EXAMPLES = 4000;
    private static final int VOLTAGE_NEURONS = 36;
    /** The inputs of the voltage network besides the state of charge are the best correlated of these. */
    private static final List<Signal> VOLTAGE_CANDIDATES = List.of(
            Signal.VOLTAGE_SPREAD,
            Signal.CURRENT,
            Signal.TEMPERATURE,
            Signal.CURRENT_CHANGE,
            Signal.TEMPERATURE_CHANGE);
    /** The share of examples at each end of an input that is left outside its range, so that spikes do not squash the rest. */
    private static final double TAIL = 0.002;

    private final Setup setup;
    private final Split cells;
    private final Optional<Split> packs;

    /** Recordings to learn from, and others to validate on. */
    public record Split(List<Recording> training, List<Recording> validation) {
        /** Every fourth, counting from the second, so that a sorted set gives some of each kind and temperature. */
        static Split of(List<Recording> recordings) {
            Map<Boolean, List<Recording>> heldBack = IntStream.range(0, recordings.size())
                    .boxed()
                    .collect(Collectors.partitioningBy(
                            i -> i % VALIDATE_EVERY == 1, Collectors.mapping(recordings::get, Collectors.toList())));
            return new Split(requireNonNull(heldBack.get(false)), requireNonNull(heldBack.get(true)));
        }
    }

    private record Lesson(Examples training, Examples validation) {}

    /** @throws UnfitCellException if the cell has no circuit, or there are too few recordings */
    public Training(List<Recording> recordings, CellModel cell, long seed) {
        setup = new Setup(cell, OptionalDouble.empty(), Map.of(), seed);
        setup.circuit();
        List<Recording> usable = recordings.stream()
                .filter(recording -> Harvest.rows(recording, 1, seed).length > 0)
                .toList();
        List<Recording> ofPacks = usable.stream().filter(Recording::isOfAPack).toList();
        List<Recording> ofCells = usable.size() - ofPacks.size() < 2
                ? usable
                : usable.stream().filter(recording -> !recording.isOfAPack()).toList();
        if (ofCells.size() < 2) {
            throw new UnfitCellException(
                    "training needs at least two recordings with a known state of charge, since it validates on whole runs",
                    "Add a drive cycle, such as 'cellrig run dst'.");
        }
        cells = Split.of(ofCells);
        packs = Optional.of(ofPacks).filter(found -> found.size() >= 2).map(Split::of);
    }

    public Split split() {
        return new Split(
                Stream.concat(Stream.of(cells), packs.stream())
                        .flatMap(one -> one.training().stream())
                        .distinct()
                        .toList(),
                Stream.concat(Stream.of(cells), packs.stream())
                        .flatMap(one -> one.validation().stream())
                        .distinct()
                        .toList());
    }

    /** The models by name. {@code progress} hears of each as it is done. */
    public Map<String, Learned> train(Consumer<String> progress) {
        Map<String, Learned> models = new LinkedHashMap<>();
        Map<Optional<Recipe.Base>, Lesson> lessons = new HashMap<>();
        for (Recipe recipe : Recipe.ALL) {
            Lesson lesson = lessons.computeIfAbsent(
                    recipe.filter(),
                    base -> lesson(
                            cells,
                            (recording, count) -> base.isPresent()
                                    ? Harvest.errors(recording, setup, base.get(), count)
                                    : Harvest.plain(
                                            recording, setup, count, row -> recording.reference(State.SOE, row))));
            models.put(
                    recipe.name(),
                    learn(
                            lesson,
                            recipe.inputs(),
                            recipe.trainer(),
                            recipe.filter().isPresent()));
            progress.accept(recipe.name());
        }
        models.put(NetworkEkf.MODEL, learnVoltage(cells, false));
        progress.accept(NetworkEkf.MODEL);
        packs.ifPresent(split -> models.put(NetworkEkf.PACK_MODEL, learnVoltage(split, true)));
        return models;
    }

    private Learned learnVoltage(Split split, boolean pack) {
        Lesson lesson = lesson(
                split,
                (recording, count) -> Harvest.plain(
                        recording,
                        setup,
                        count,
                        row -> pack ? recording.measurement(row).minCellV() : recording.voltageV(row)));
        Stream<Signal> best = VOLTAGE_CANDIDATES.stream()
                .filter(signal -> pack || signal != Signal.VOLTAGE_SPREAD)
                .sorted(Comparator.comparingDouble(
                        signal -> -Math.abs(lesson.training().correlation(signal.index()))))
                .limit(3);
        return learn(
                lesson,
                Stream.concat(Stream.of(Signal.ESTIMATE), best).toList(),
                new NetworkTrainer(VOLTAGE_NEURONS, Optional.empty()),
                false);
    }

    /** Each recording gives examples by its weight, however long it is. */
    private Lesson lesson(Split split, BiFunction<Recording, Integer, Examples> harvest) {
        BiFunction<List<Recording>, Integer, Examples> gather = (recordings, wanted) -> {
            double capacityAh = setup.cell().capacityAh();
            double total = recordings.stream()
                    .mapToDouble(recording -> recording.weight(capacityAh))
                    .sum();
            return Examples.concat(recordings.parallelStream()
                    .map(recording ->
                            harvest.apply(recording, (int) (wanted * recording.weight(capacityAh) / total) + 1))
                    .toList());
        };
        return new Lesson(
                gather.apply(split.training(), TRAINING_EXAMPLES),
                gather.apply(split.validation(), VALIDATION_EXAMPLES));
    }

    private Learned learn(Lesson lesson, List<Signal> signals, Trainer trainer, boolean corrects) {
        Examples raw = lesson.training();
        List<Learned.Input> inputs =
                signals.stream().map(signal -> rangeOf(signal, raw)).toList();
        double offset = corrects
                ? 0
                : IntStream.range(0, raw.size())
                        .mapToDouble(raw::target)
                        .average()
                        .orElse(0);
        double scale = 2 * Math.sqrt(raw.meanSquareError(all -> offset)) + 1e-9;
        UnaryOperator<double[]> scaled = all -> inputs.stream()
                .mapToDouble(
                        input -> Numerics.clamp(input.scaled(all[input.signal().index()]), -1, 1))
                .toArray();
        Examples validation = lesson.validation().map(scaled, target -> (target - offset) / scale);
        Regressor regressor =
                trainer.train(raw.map(scaled, target -> (target - offset) / scale), validation, setup.seed());
        double share = corrects ? usefulShare(regressor, validation) : 1;
        return new Learned(
                inputs,
                regressor,
                offset,
                share * scale,
                scale * Math.sqrt(validation.meanSquareError(x -> share * regressor.predict(x))),
                scale * Math.sqrt(validation.meanSquareError(x -> 0)));
    }

    /** How much of a correction helps on the runs that were held back: all of it, none, or something between. */
    private static double usefulShare(Regressor regressor, Examples validation) {
        double agreement = 0;
        double size = Double.MIN_NORMAL;
        for (int i = 0; i < validation.size(); i++) {
            double predicted = regressor.predict(validation.input(i));
            agreement += predicted * validation.target(i);
            size += predicted * predicted;
        }
        return Numerics.clamp(agreement / size, 0, 1);
    }

    private static Learned.Input rangeOf(Signal signal, Examples examples) {
        double[] sorted = IntStream.range(0, examples.size())
                .mapToDouble(i -> examples.input(i)[signal.index()])
                .sorted()
                .toArray();
        int tail = signal == Signal.ESTIMATE ? 0 : (int) (TAIL * sorted.length);
        return new Learned.Input(signal, sorted[tail] - 1e-6, sorted[sorted.length - 1 - tail] + 1e-6);
    }
}
