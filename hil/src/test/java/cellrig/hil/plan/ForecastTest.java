package cellrig.hil.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import cellrig.formats.InputFile;
import cellrig.hil.folder.RunSettings;
import cellrig.rigs.Rig;
import cellrig.rigs.Start;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class ForecastTest {
    @Test
    void eachChannelHasItsOwnTimeLeft() {
        Rig rig = Rig.read(InputFile.of("rig.yaml", """
                cell: nmc-70ah
                channels:
                  - {cycler: {driver: ea-psb, port: emulated}, simulation: {soc: 1}}
                  - {cycler: {driver: ea-psb, port: emulated}, simulation: {soc: 0.7}}
                """), Optional.empty());
        Forecast forecast = new Forecast(Plan.of(
                InputFile.of("profile.yaml", "steps: [Discharge at 1C until 50 % SOC]"),
                Optional.empty(),
                rig,
                new Plan.Options(Start.USUAL, Optional.empty(), OptionalDouble.empty(), Optional.empty(), false),
                note -> {}));
        // At 1C a tenth of the charge takes 360 s.
        assertThat(forecast.leftS(rig.channels().get(0), 0, RunSettings.Role.RUN, 100))
                .isCloseTo(1700, within(5.0));
        assertThat(forecast.leftS(rig.channels().get(1), 0, RunSettings.Role.RUN, 100))
                .isCloseTo(620, within(5.0));
    }
}
