package cellrig.hil.guest;

import static java.util.Objects.requireNonNull;

import cellrig.drivers.internal.log.Log;
import cellrig.drivers.time.Daemons;
import cellrig.estimators.Estimator;
import cellrig.estimators.Measurement;
import cellrig.estimators.State;
import cellrig.formats.Decimals;
import cellrig.formats.Dimension;
import cellrig.formats.Quantity;
import cellrig.formats.Range;
import java.time.Duration;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs a user's estimator on a thread of its own, so that a throw, a hang or nonsense becomes a {@link GuestFailure}. */
final class IsolatedEstimator implements Estimator {
    static final Duration TIMEOUT = Duration.ofSeconds(5);

    private static final Log LOG = Log.of(IsolatedEstimator.class);
    /** An interpreter may need this many times longer to start than to answer. */
    private static final int START_FACTOR = 6;

    private final ExecutorService thread;
    private final Duration timeout;
    private final Map<State, Answer> answers = new EnumMap<>(State.class);
    private volatile @Nullable Estimator guest;
    private Outputs outputs = new Outputs(List.of(State.SOC), List.of());
    private @Nullable GuestFailure failure;
    private List<Double> parameters = List.of();
    private boolean extrapolating;
    private boolean answered;

    private record Outputs(List<State> states, List<String> parameterNames) {}

    private record Answer(double estimate, double sigma) {}

    private record Step(Map<State, Answer> answers, List<Double> parameters, boolean extrapolating) {}

    IsolatedEstimator(String name, Supplier<Estimator> factory, Duration timeout) {
        this.timeout = timeout;
        thread = Daemons.executor("estimator " + name);
        try {
            outputs = call(() -> {
                Estimator made = factory.get();
                guest = made;
                return new Outputs(List.copyOf(EnumSet.copyOf(made.states())), List.copyOf(made.parameterNames()));
            });
        } catch (GuestFailure e) {
            failure = GuestFailure.absent(String.valueOf(e.getMessage()));
        }
    }

    @Override
    public void update(Measurement measurement) {
        if (failure != null) {
            throw failure;
        }
        Step step = call(() -> step(requireNonNull(guest), measurement));
        answered = true;
        answers.putAll(step.answers());
        parameters = step.parameters();
        extrapolating = step.extrapolating();
    }

    @Override
    public double estimate(State state) {
        return answer(state).estimate();
    }

    @Override
    public double sigma(State state) {
        return answer(state).sigma();
    }

    @Override
    public List<State> states() {
        return outputs.states();
    }

    @Override
    public boolean isExtrapolating() {
        return extrapolating;
    }

    @Override
    public List<String> parameterNames() {
        return outputs.parameterNames();
    }

    @Override
    public double parameter(int index) {
        return parameters.get(index);
    }

    /** On another thread, since the guest's own may be stuck in it. */
    @Override
    public void close() {
        Estimator closing = guest;
        guest = null;
        thread.shutdownNow();
        if (closing != null) {
            Thread closer = Daemons.start("closing an estimator", closing::close);
            try {
                closer.join(timeout.toMillis());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private Answer answer(State state) {
        return answers.getOrDefault(state, new Answer(Double.NaN, Double.NaN));
    }

    private Step step(Estimator estimator, Measurement measurement) {
        estimator.update(measurement);
        Map<State, Answer> given = new EnumMap<>(State.class);
        for (State state : outputs.states()) {
            Answer answer = new Answer(estimator.estimate(state), estimator.sigma(state));
            if (!sensible(state).contains(answer.estimate()) || answer.sigma() < 0) {
                throw new GuestFailure("it gave " + answer.estimate() + " ± " + answer.sigma() + " as its " + state
                        + ", which runs from " + Decimals.significant(state.lowest(), 6) + " to "
                        + Decimals.significant(state.highest(), 6));
            }
            given.put(state, answer);
        }
        return new Step(
                given,
                IntStream.range(0, outputs.parameterNames().size())
                        .mapToObj(estimator::parameter)
                        .toList(),
                estimator.isExtrapolating());
    }

    /** A counter may run past either end of the range, but not so far as a percentage would. */
    private static Range sensible(State state) {
        double span = state.highest() - state.lowest();
        return new Range(state.lowest() - span, state.highest() + span);
    }

    private <T> T call(Callable<T> task) {
        Duration longest = answered ? timeout : timeout.multipliedBy(START_FACTOR);
        try {
            return thread.submit(task).get(longest.toNanos(), TimeUnit.NANOSECONDS);
        } catch (TimeoutException e) {
            throw GuestFailure.absent(
                    "it gave no answer within " + new Quantity(longest.toMillis() / 1000.0, Dimension.TIME));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new GuestFailure("it was interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof GuestFailure known) {
                throw known;
            }
            LOG.warn("A user's estimator threw", e.getCause());
            throw new GuestFailure("it threw " + e.getCause());
        }
    }
}
