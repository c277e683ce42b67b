package cellrig.estimators.score;

import cellrig.estimators.Disturbance;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** The conditions under which estimators are scored. With an exact start and clean sensors, counting wins for nothing. */
public enum Scenario {
    EXACT("Nothing is disturbed, so coulomb counting scores perfectly"),
    WRONG_START("Told 20 points too little, or too much where that would be below empty"),
    MID_RUN(
            "Switched on at a true 80, 65 and 50 %, or part of the way through a run that stays lower, and told nothing"),
    OFFSET("The current reads C/30 too high, and too low"),
    CAPACITY("Told a capacity 5 % too small"),
    NOISE("Uniform noise of ±20 % on the current and ±10 % on the voltage"),
    INTERVAL("Runs only every 5, 10 and 30 s, and holds its value between"),
    SLOW_LOG("The recording as a 1 s log that begins with the load, with a start as wrong as in wrong-start"),
    AGED("Its model has 25 % more capacity than the cell, and two thirds of the resistance");

    private final String description;

    Scenario(String description) {
        this.description = description;
    }

    public String description() {
        return description;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Its runs, by a name for each. */
    public Map<String, Disturbance> variants() {
        double none = Double.NaN;
        return new TreeMap<>(
                switch (this) {
                    case EXACT -> Map.of("", new Disturbance(none, 0, 0, 1, 0, 0));
                    case WRONG_START -> Map.of("", new Disturbance(none, -0.2, 0, 1, 0, 0));
                    case MID_RUN ->
                        each(" %", percent -> new Disturbance(percent / 100.0, none, 0, 1, 0, 0), 80, 65, 50);
                    case OFFSET ->
                        Map.of(
                                "high",
                                new Disturbance(none, 0, 1 / 30.0, 1, 0, 0),
                                "low",
                                new Disturbance(none, 0, -1 / 30.0, 1, 0, 0));
                    case CAPACITY -> Map.of("", new Disturbance(none, 0, 0, 0.95, 0, 0));
                    case NOISE -> Map.of("", new Disturbance(none, 0, 0, 1, 1, 0));
                    case INTERVAL -> each(" s", seconds -> new Disturbance(none, 0, 0, 1, 0, seconds), 5, 10, 30);
                    case SLOW_LOG -> Map.of("", new Disturbance(none, -0.2, 0, 1, 0, 0, 1, 1));
                    case AGED -> Map.of("", new Disturbance(none, 0, 0, 1.25, 0, 0, 2 / 3.0, 0));
                });
    }

    private static Map<String, Disturbance> each(String unit, IntFunction<Disturbance> variant, int... values) {
        return Arrays.stream(values).boxed().collect(Collectors.toMap(value -> value + unit, variant::apply));
    }
}
