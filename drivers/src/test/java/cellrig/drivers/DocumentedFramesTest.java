package cellrig.drivers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cellrig.drivers.emulation.MemoryWire;
import cellrig.drivers.link.Links;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The example frames of the devices' documents and public captures, and what parsers make of rubbish. */
class DocumentedFramesTest {
    private static final String BTS =
            "port: a, channel: 1, ranges: [{up_to: 1 A, counts_per_amp: 16128}, {up_to: 6 A, counts_per_amp: 2688}], discharge_reads: ";
    private static final String API = "host: emulated, device: 21, channel: 2";
    private static final String ITECH =
            "port: a, family: it6000c, rated_voltage: 80 V, rated_current: 225 A, rated_power: 6 kW";

    private final Bench bench = new Bench();

    private static String hex(String text) {
        return Bench.HEX.formatHex(text.getBytes(UTF_8));
    }

    private void answerAll(String request, String reply) {
        BiFunction<String, byte[], byte[]> others = bench.tamper;
        bench.tamper = (sent, usual) -> sent.contains(hex(request)) ? reply.getBytes(UTF_8) : others.apply(sent, usual);
    }

    @Test
    void newareBus() throws DeviceException {
        Cycler bts = bench.cycler("neware-bts4000", BTS + "positive");
        bts.arm(Bench.PROTECTION);
        bts.apply(new Setpoint(-2, 3));
        assertThat(bench.requests)
                .containsSubsequence(
                        "00 00 25 83" + " 00".repeat(32),
                        "00 00 1F 3D" + " 00".repeat(32),
                        "00 00 1B F0 00 15 00 00 01" + " 00".repeat(27));
    }

    @Test
    void theTestCurrentFindsAWrongSignAndEndsOff() throws DeviceException {
        bench.cycler("neware-bts4000", BTS + "positive");
        Cycler mistaken = Drivers.cyclers()
                .get("neware-bts4000")
                .read(Bench.settings(BTS + "negative"))
                .connect(Links.simulated(
                        bench.clock,
                        address -> () -> new MemoryWire(bench.emulator, bench.clock, () -> Duration.ZERO)));
        assertThatThrownBy(() -> mistaken.arm(Bench.PROTECTION)).hasMessageContaining("change 'discharge_reads'");
        assertThat(bench.cycler.isOn()).isFalse();
    }

    @Test
    void newareInterface() throws DeviceException {
        Cycler api = bench.cycler("neware-api", API);
        answerAll(
                "<cmd>inquire<",
                "<bts><cmd>inquire_resp</cmd><list count=\"1\"><inquire dev=\"27-21-1-2-0\" step_type=\"dc\" workstatus=\"working\" current=\"-0.0003\" voltage=\"4.6947\"/></list></bts>\n\n#\r\n");
        assertThat(api.read()).isEqualTo(CyclerReading.of(4.6947, -0.0003, true, null));
        assertThat(bench.requests.get(0))
                .isEqualTo(
                        hex(
                                "<?xml version=\"1.0\" encoding=\"UTF-8\" ?><bts version=\"1.0\"><cmd>getdevinfo</cmd></bts>\n\n#\r\n"));
        answerAll(
                "<cmd>inquire<",
                "<!DOCTYPE bts [<!ENTITY v \"4\">]><bts><cmd>inquire_resp</cmd><inquire current=\"0\" voltage=\"&v;\"/></bts>\n\n#\r\n");
        assertThatThrownBy(api::read).hasMessageContaining("is not the BTS interface's");
        answerAll("<cmd>inquire<", " ".repeat(2 << 20));
        assertThatThrownBy(api::read).hasMessageContaining("longer than");
    }

    @Test
    void itech() throws DeviceException {
        Cycler itech = bench.cycler("itech", ITECH);
        answerAll("*IDN?", "ITECH Electronics,IT6054C-800-225,1,000.006.101,640.R,132.R\n");
        assertThat(itech.identify()).contains("IT6054C");
        itech.arm(Bench.PROTECTION);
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
        answerAll("VOLT:LIM:NEG?", "0.2\n");
        assertThatThrownBy(() -> itech.arm(Bench.PROTECTION)).hasMessageContaining("VOLT:LIM:NEG reads 0.2");
    }

    @Test
    void espec() throws DeviceException {
        Chamber espec = bench.chamber("espec", "port: a, unit: 1");
        espec.setTemperature(-20);
        assertThat(bench.requests).containsSubsequence(hex("1,TEMP,S-20.0\r\n"), hex("1,MODE,CONSTANT\r\n"));
        answerAll("MON?", "24.1,100,CONSTANT,0\r\n");
        answerAll("TYPE?", "T,T,S2,160.0\r\n");
        assertThat(espec.read().temperatureC()).isEqualTo(24.1);
        assertThat(espec.identify()).contains("S2");
    }

    @Test
    void samwon() throws DeviceException {
        bench.chamber("samwon", "port: a, model: temi880");
        assertThat(bench.answer(hex("\00201RSD,06,0001C9\r\n"))).startsWith(hex("\00201RSD,OK,00FA,"));
        assertThat(bench.answer(hex("\00201WSD,02,0102,01F4,0320C4\r\n"))).startsWith(hex("\00201WSD,OK"));
        assertThat(bench.chamber.read().setpointC()).isEqualTo(50);
        bench.chamber("samwon", "port: a, model: temi2500, checksum: false").setTemperature(-20);
        assertThat(bench.requests)
                .contains(hex("\00201WSD,01,0104,FF38\r\n"))
                .noneMatch(request -> request.contains(hex("0102")));
    }

    @Test
    void samwonsModbusThroughAMapThatReadsNeighboursTogether() throws DeviceException {
        Chamber mapped = bench.chamber("modbus", "port: a, map: example-chamber");
        bench.script("01 03 00 00 00 02 C4 0B", "01 03 04 00 FA 03 E8 DA BC");
        assertThat(mapped.read()).isEqualTo(new Chamber.Reading(25, 100, null));
        assertThat(bench.requests).hasSize(1);
    }

    @Test
    void watlowF4tSendsTheLowWordFirst() throws DeviceException {
        bench.chamber.setTemperature(0);
        bench.chamber("watlow-f4t", "port: a").setTemperature(25);
        assertThat(bench.requests).anyMatch(request -> request.startsWith("01 10 0A DE 00 02 04 00 00 41 C8"));
    }

    @Test
    void aManualChamberBelievesOnlyAnAnswerToItsQuestion() throws DeviceException, IOException {
        PipedOutputStream keys = new PipedOutputStream();
        Chamber manual =
                new ManualChamber(25, new PipedInputStream(keys), new PrintStream(OutputStream.nullOutputStream()));
        keys.write('\n');
        manual.setTemperature(5);
        assertThat(manual.read().temperatureC()).isNaN();
        keys.write('\n');
        assertThat(manual.read().temperatureC()).isEqualTo(5);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ea-psb | port: a",
                "ea-psb | host: emulated",
                "neware-bts4000 | " + BTS + "positive",
                "neware-api | " + API,
                "itech | " + ITECH,
                "modbus | port: a, map: example-tester, framing: ascii",
                "espec | port: a",
                "samwon | port: a, model: temi880"
            })
    void cutAndRandomFramesAreRefusedOnBothSides(String driver, String settings) throws DeviceException {
        Device device = Drivers.cyclers().containsKey(driver)
                ? bench.cycler(driver, settings)
                : bench.chamber(driver, settings);
        Callable<Object> read = () -> device instanceof Cycler cycler ? cycler.read() : ((Chamber) device).read();
        Random random = new Random(8);
        for (int trial = 0; trial < 400; trial++) {
            int cut = trial < 200 ? trial : -1;
            byte[] noise = new byte[1 + random.nextInt(80)];
            random.nextBytes(noise);
            bench.tamper = (request, reply) -> reply;
            assertThatCode(read::call).doesNotThrowAnyException();
            bench.tamper = (request, reply) -> cut < 0 ? noise : Arrays.copyOf(reply, cut % reply.length);
            assertThatThrownBy(read::call).isInstanceOf(DeviceException.class);
            byte[] request = Bench.HEX.parseHex(bench.requests.get(bench.requests.size() - 1));
            assertThatCode(() ->
                            bench.emulator.answer(cut < 0 ? noise : Arrays.copyOf(request, 1 + cut % request.length)))
                    .doesNotThrowAnyException();
        }
    }
}
