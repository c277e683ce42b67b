package cellrig.estimators;

/** A number that tunes an estimator, with its usual value and the range that it may be given. */
public record Setting(String name, double usual, double least, double most) {}
