package cellrig.hil.internal.safety;

import static org.assertj.core.api.Assertions.assertThat;

import cellrig.drivers.Chamber;
import cellrig.drivers.DeviceException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParkingTest {
    private final TestClock clock = new TestClock();
    private final List<Long> warnedMs = new ArrayList<>();
    private final List<Double> parkedC = new ArrayList<>();

    @ParameterizedTest
    @CsvSource({"0, 0, false", "1, 500, false", "3000, 3000, false", "3001, 3500, true", "600000, 600000, true"})
    void triesEveryHalfSecondAndWarnsOnceAfterThreeSeconds(long answersMs, long endMs, boolean warns) {
        assertThat(park(answersMs, true, false)).isEmpty();
        assertThat(parkedC).containsExactly(20.0);
        assertThat(clock.elapsedMs()).isEqualTo(endMs);
        assertThat(warnedMs).isEqualTo(warns ? List.of(3000L) : List.of());
    }

    @ParameterizedTest
    @CsvSource({"true, false, 600000", "true, true, 40000", "false, false, 3000", "false, true, 3000"})
    void givesUpAfterTenMinutesOrFortySecondsAfterCtrlC(boolean urgent, boolean interrupted, long endMs) {
        assertThat(park(Long.MAX_VALUE, urgent, interrupted)).contains("no answer");
        assertThat(clock.elapsedMs()).isEqualTo(endMs);
        assertThat(warnedMs).hasSize(urgent ? 1 : 0);
    }

    private Optional<String> park(long answersMs, boolean urgent, boolean interrupted) {
        return Parking.run(
                new LateChamber(answersMs),
                20,
                clock,
                urgent,
                warning -> warnedMs.add(clock.elapsedMs()),
                () -> interrupted);
    }

    /** Until it answers, it fails in turn as a device does and as a faulty driver does. */
    private final class LateChamber implements Chamber {
        private final long answersMs;
        private int tries;

        LateChamber(long answersMs) {
            this.answersMs = answersMs;
        }

        @Override
        public void park(double celsius) throws DeviceException {
            if (++tries > 10_000) {
                throw new AssertionError("the chamber is tried without end");
            } else if (clock.elapsedMs() >= answersMs) {
                parkedC.add(celsius);
            } else if (tries % 2 == 0) {
                throw new IllegalStateException("no answer");
            } else {
                throw new DeviceException("no answer");
            }
        }

        @Override
        public void setTemperature(double celsius) {
            throw new AssertionError("this would start a chamber that is stopped");
        }

        @Override
        public Reading read() {
            return new Reading(45, 45, null);
        }

        @Override
        public String identify() {
            return "late";
        }
    }
}
