package cellrig.drivers.neware;

import static cellrig.drivers.EmulatedBench.API;
import static cellrig.drivers.EmulatedBench.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerReading;
import cellrig.drivers.DeviceException;
import cellrig.drivers.EmulatedBench;
import cellrig.drivers.TestFeed;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Messages are those of public captures. */
class NewareApiTest {
    private final EmulatedBench bench = new EmulatedBench();

    @Test
    void aCapturedReplyIsReadAndEntitiesAndEndlessRepliesAreRefused() throws DeviceException {
        Cycler api = bench.cycler("neware-api", API);
        bench.answerAll(
                "<cmd>inquire<",
                "<bts><cmd>inquire_resp</cmd><list count=\"1\"><inquire dev=\"27-21-1-2-0\" step_type=\"dc\" workstatus=\"working\" current=\"-0.0003\" voltage=\"4.6947\"/></list></bts>\n\n#\r\n");
        assertThat(api.read()).isEqualTo(CyclerReading.of(4.6947, -0.0003, true, null));
        assertThat(bench.requests.get(0))
                .isEqualTo(
                        hex(
                                "<?xml version=\"1.0\" encoding=\"UTF-8\" ?><bts version=\"1.0\"><cmd>getdevinfo</cmd></bts>\n\n#\r\n"));
        bench.answerAll(
                "<cmd>inquire<",
                "<!DOCTYPE bts [<!ENTITY v \"4\">]><bts><cmd>inquire_resp</cmd><inquire current=\"0\" voltage=\"&v;\"/></bts>\n\n#\r\n");
        assertThatThrownBy(api::read).hasMessageContaining("is not the BTS interface's");
        bench.answerAll("<cmd>inquire<", " ".repeat(2 << 20));
        assertThatThrownBy(api::read).hasMessageContaining("longer than");
    }

    private void inquireGives(String attributes) {
        bench.answerAll(
                "<cmd>inquire<",
                "<bts><cmd>inquire_resp</cmd><inquire workstatus=\"working\" current=\"0\" voltage=\"4\" " + attributes
                        + "/></bts>\n\n#\r\n");
    }

    @ParameterizedTest
    @CsvSource({
        "auxtemp='85', 85, 85",
        "auxtemp='0' CPU1='34.73', NaN, NaN",
        "auxtemp='0' T1='31' T2='-4' Thk1='99', 31, -4"
    })
    void theHottestAndColdestAuxiliarySensorsAreRead(String attributes, Double hottestC, Double coldestC)
            throws DeviceException {
        inquireGives(attributes);
        assertThat(bench.cycler("neware-api", API).read())
                .extracting(CyclerReading::temperatureC, CyclerReading::coldestC)
                .containsExactly(hottestC, coldestC);
    }

    @Test
    void aSensorMayPassThroughZeroButNotVanish() throws DeviceException {
        Cycler api = bench.cycler("neware-api", API);
        for (double celsius : new double[] {0.1, 0, 25}) {
            inquireGives("auxtemp='" + celsius + "'");
            assertThat(api.read())
                    .extracting(CyclerReading::temperatureC, CyclerReading::alarm)
                    .containsExactly(celsius, null);
        }
        inquireGives("auxtemp='0'");
        assertThat(api.read().alarm()).contains("temperature sensor");
    }

    @Test
    void theNewestRecordGivesTheTemperatureWhereTheLiveDataHasNone() throws DeviceException {
        Cycler api = bench.cycler("neware-api", API);
        inquireGives("");
        bench.clock.sleep(Duration.ofSeconds(3));
        assertThat(((TestFeed) api).nextRecords()).isNotEmpty().allMatch(row -> row.surfaceC() == 25);
        assertThat(api.read().temperatureC()).isEqualTo(25);
    }

    @Test
    void aStopShowsOnlyAfterFiveSecondsAndMayBeRepeatedMeanwhile() throws DeviceException {
        Cycler api = bench.cycler("neware-api", API + ", allow_stop: true");
        api.switchOff();
        bench.clock.sleep(Duration.ofSeconds(4));
        api.switchOff();
        assertThat(api.read().outputOn()).isTrue();
        bench.clock.sleep(Duration.ofSeconds(1));
        assertThat(api.read().outputOn()).isFalse();
        assertThat(api.instrument().lagS()).isGreaterThanOrEqualTo(5);
    }

    @Test
    void aChannelIsNotStoppedWithoutLeave() throws DeviceException {
        assertThatThrownBy(bench.cycler("neware-api", API)::switchOff).hasMessageContaining("allow_stop");
        assertThat(bench.cycler.isOn()).isTrue();
    }

    @Test
    void theEmulatorAnswersConnect() throws DeviceException {
        bench.cycler("neware-api", API);
        BtsXml reply = BtsXml.decode(bench.emulator.answer(BtsXml.encode("connect", "<type>bfgs</type>")))
                .orElseThrow();
        assertThat(reply.command()).isEqualTo("connect_resp");
        assertThat(reply.items("result")).extracting(BtsXml.Item::text).containsExactly("ok");
    }
}
