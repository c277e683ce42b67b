package cellrig.hil.plan;

import cellrig.estimators.Method;
import cellrig.rigs.Channel;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What to do beside a test that the vendor's software runs. Making one touches no device.
 *
 * @param initialSoc what the estimators are told
 * @param longest when to leave, if before the test is over. Leaving does not stop it
 */
public record FollowPlan(
        Channel channel, List<Method> methods, OptionalDouble initialSoc, Optional<Duration> longest) {}
