package cellrig.drivers.itech;

import static cellrig.drivers.EmulatedBench.ITECH;
import static cellrig.drivers.EmulatedBench.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cellrig.drivers.Cycler;
import cellrig.drivers.DeviceException;
import cellrig.drivers.EmulatedBench;
import cellrig.drivers.Setpoint;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Commands are those of ITECH's programming guide. */
class ItechTest {
    private final EmulatedBench bench = new EmulatedBench();

    @Test
    void armingSendsTheGuidesCommandsAndReadsThemBack() throws DeviceException {
        Cycler itech = bench.cycler("itech", ITECH);
        bench.answerAll("*IDN?", "ITECH Electronics,IT6054C-800-225,1,000.006.101,640.R,132.R\n");
        assertThat(itech.identify()).contains("IT6054C");
        itech.arm(EmulatedBench.PROTECTION);
        itech.apply(new Setpoint(-2, 3));
        assertThat(bench.requests)
                .containsSubsequence(Stream.of(
                                "SYST:REM",
                                "FUNC CURR",
                                "VOLT:LIM 4.3",
                                "OUTP:PROT:WDOG:DEL 3",
                                "OUTP:PROT:WDOG:STAT ON",
                                "VOLT:LIM:NEG 3",
                                "CURR -2",
                                "OUTP ON")
                        .map(line -> hex(line + "\n"))
                        .toList());
        bench.answerAll("VOLT:LIM:NEG?", "0.2\n");
        assertThatThrownBy(() -> itech.arm(EmulatedBench.PROTECTION)).hasMessageContaining("VOLT:LIM:NEG reads 0.2");
    }
}
