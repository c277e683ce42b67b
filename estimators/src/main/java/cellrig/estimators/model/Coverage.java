package cellrig.estimators.model;

/** The range of the data behind a model. Outside it, the model is a guess. */
public record Coverage(
        double lowestSoc, double highestSoc, double coldestC, double warmestC, double lowestA, double highestA) {
    /** For a model that does not say. */
    public static final Coverage UNSTATED = new Coverage(0, 1, -273, 1000, -1e9, 1e9);

    private static final double SOC_SLACK = 0.02;
    private static final double TEMPERATURE_SLACK_K = 3;
    private static final double CURRENT_SLACK = 0.1;

    public boolean covers(double soc, double temperatureC, double currentA) {
        double slackA = CURRENT_SLACK * (highestA - lowestA);
        return soc >= lowestSoc - SOC_SLACK
                && soc <= highestSoc + SOC_SLACK
                && Math.abs(kelvinOutside(temperatureC)) <= TEMPERATURE_SLACK_K
                && currentA >= lowestA - slackA
                && currentA <= highestA + slackA;
    }

    /** Negative below the range, positive above it. */
    double kelvinOutside(double temperatureC) {
        return temperatureC - Math.max(coldestC, Math.min(warmestC, temperatureC));
    }
}
