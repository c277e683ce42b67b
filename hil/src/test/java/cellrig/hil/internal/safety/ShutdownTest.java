package cellrig.hil.internal.safety;

import static cellrig.hil.internal.safety.Fixtures.EXACT;
import static cellrig.hil.internal.safety.Fixtures.USUAL;
import static cellrig.hil.internal.safety.Fixtures.reading;
import static org.assertj.core.api.Assertions.assertThat;

import cellrig.drivers.CyclerReading;
import cellrig.drivers.Instrument;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The instrument's delay and refresh make 0.8 s, and the watchdog is 4 s. */
class ShutdownTest {
    private static final long STAYS_ON = Long.MAX_VALUE;

    private final TestClock clock = new TestClock();
    private final FakeCycler cycler = new FakeCycler();
    private final Bus bus = new Bus();
    private final Shutdown shutdown = new Shutdown(cycler, USUAL, clock, bus, Duration.ofSeconds(4));
    private final List<Long> triedMs = new ArrayList<>();
    private final List<Long> warnedMs = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    @ParameterizedTest
    @CsvSource({"100, 3", "1000, 3", "1001, 4", "2000, 6", "5000, 15"})
    void theWatchdogIsThreeSecondsOrThreePeriods(long periodMs, long seconds) {
        assertThat(Shutdown.watchdogFor(periodMs)).hasSeconds(seconds);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            false, 0.5,   true,  'it reads off, with 0.5 A'
            false, -0.51, false, 'it reads off, with -0.51 A'
            true,  0,     false, 'it reads on, with 0 A'
            """)
    void offMustReadBackAsOffWithNoMoreCurrentThanTheTolerance(
            boolean on, double currentA, boolean confirmed, String obstacle) {
        cycler.readings = () -> CyclerReading.of(3.5, currentA, on, null);
        Shutdown coarse =
                new Shutdown(cycler, new Instrument(EXACT, new Instrument.Meter(0.5, 0, 0), EXACT, 0, 0), clock);
        assertThat(coarse.tryOnce()).isEqualTo(confirmed);
        assertThat(coarse.obstacle()).isEqualTo(obstacle);
        assertThat(cycler.calls).containsExactly("off", "read");
    }

    @Test
    void theReadingDecidesAndNotTheReplyToOff() {
        goesOffAt(0);
        cycler.failing = List.of("off");
        assertThat(shutdown.tryOnce()).isTrue();
        cycler.failing = List.of("read");
        assertThat(shutdown.tryOnce()).isFalse();
        assertThat(shutdown.obstacle()).isEqualTo("no answer to read");
    }

    @Test
    void aFaultyDriverDoesNotEndTheTries() {
        cycler.readings = () -> {
            throw new IllegalStateException("broken");
        };
        assertThat(shutdown.tryFor(Duration.ofMillis(100))).isFalse();
        assertThat(cycler.calls).containsExactly("off", "read", "off", "read", "off", "read");
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0, 0",
        "1, 50, 0",
        "1300, 1300, 0",
        "1301, 1350, 1",
        "5000, 5000, 1",
        "5001, 10000, 1",
        "10001, 10050, 2",
        "25000, 25000, 3"
    })
    void endsAtTheFirstTryThatConfirmsIt(long offMs, long endMs, int warningCount) {
        goesOffAt(offMs);
        assertThat(run(true, false)).isTrue();
        assertThat(clock.elapsedMs()).isEqualTo(endMs);
        assertThat(warnings).hasSize(warningCount);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void fallsSilentForItsOwnWatchdogAndThenTriesFifteenSecondsEvenAfterCtrlC(boolean interrupted) {
        goesOffAt(STAYS_ON);
        assertThat(run(true, interrupted)).isFalse();
        assertThat(triedMs).containsSequence(4950L, 5000L, 10_000L).endsWith(25_000L);
        assertThat(warnedMs).containsExactly(1300L, 10_000L, 20_000L);
        assertThat(warnings)
                .allMatch(text -> text.startsWith("THE OUTPUT MAY STILL BE ON") && text.endsWith("on, with 1 A"));
    }

    @Test
    void underLoadASharedWatchdogSilencesTheWholeBusForSixSeconds() {
        cycler.sharesWatchdog = true;
        goesOffAt(9000);
        assertThat(run(true, false)).isTrue();
        assertThat(triedMs).endsWith(5000L, 12_500L);
        assertThat(warnedMs).containsExactly(1300L, 5000L);
        assertThat(warnings.get(1)).startsWith("The whole bus stops");
    }

    @Test
    void atRestTheNeighboursAreNeverStopped() {
        cycler.sharesWatchdog = true;
        goesOffAt(6000);
        assertThat(run(false, false)).isTrue();
        assertThat(clock.elapsedMs()).isEqualTo(6000);
        assertThat(bus.isStopping(clock)).isFalse();
    }

    @Test
    void aNeighboursSilenceIsKept() {
        goesOffAt(STAYS_ON);
        bus.silence(clock, Duration.ofSeconds(6));
        shutdown.tryFor(Duration.ofSeconds(2));
        assertThat(triedMs).endsWith(1450L, 7500L);
    }

    @Test
    void withoutAWatchdogItNeverFallsSilentAndWarnsEveryTenSeconds() {
        cycler.hasWatchdog = false;
        goesOffAt(30_000);
        assertThat(run(true, false)).isTrue();
        assertThat(triedMs.stream().distinct()).hasSize(1 + 30_000 / 50);
        assertThat(warnedMs).containsExactly(1300L, 11_300L, 21_300L);
    }

    @Test
    void withoutAWatchdogItTriesForAWeek() {
        cycler.hasWatchdog = false;
        cycler.readings = () -> {
            clock.sleep(Duration.ofHours(1));
            return reading(3.5, 1);
        };
        assertThat(run(true, false)).isFalse();
        assertThat(Duration.ofMillis(clock.elapsedMs() - warnedMs.get(0))).hasDays(7);
    }

    @Test
    void withoutAWatchdogCtrlCEndsItAfterTenSecondsMore() {
        cycler.hasWatchdog = false;
        goesOffAt(STAYS_ON);
        assertThat(run(true, true)).isFalse();
        assertThat(clock.elapsedMs()).isEqualTo(11_300);
    }

    private void goesOffAt(long offMs) {
        cycler.readings = () -> {
            triedMs.add(clock.elapsedMs());
            boolean on = clock.elapsedMs() < offMs;
            return CyclerReading.of(3.5, on ? 1 : 0, on, null);
        };
    }

    private boolean run(boolean underLoad, boolean interrupted) {
        return shutdown.run(
                underLoad,
                text -> {
                    warnings.add(text);
                    warnedMs.add(clock.elapsedMs());
                },
                () -> interrupted);
    }
}
