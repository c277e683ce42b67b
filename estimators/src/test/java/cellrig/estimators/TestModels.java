package cellrig.estimators;

import java.util.Map;
import java.util.stream.IntStream;

/** The models of {@link TestCell}, trained once for all tests. */
public final class TestModels {
    public static final Map<String, Learned> BY_NAME = new Training(
                    IntStream.range(0, 3)
                            .mapToObj(seed -> TestCell.drive(1, 5, seed))
                            .toList(),
                    TestCell.model(),
                    1)
            .train(name -> {});

    private TestModels() {}
}
