package cellrig.drivers.neware;

import static cellrig.drivers.EmulatedBench.API;
import static cellrig.drivers.EmulatedBench.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerReading;
import cellrig.drivers.DeviceException;
import cellrig.drivers.EmulatedBench;
import org.junit.jupiter.api.Test;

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
}
