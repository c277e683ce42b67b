package cellrig.rigs.internal.rigfile;

import static cellrig.rigs.Fixtures.channel;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RigTextTest {
    private static final Map<String, String> BLOCK = Map.of("delay", "1 s");

    @Test
    void aBlockGoesAfterTheLastKeyOfItsChannelInThatChannelsStyle() {
        RigText rig = new RigText("""
                description: 🔋 Prüfstand
                channels:
                  - cycler:
                      driver: &d sim
                    name: *d    # an alias
                  # the other one
                  - {cycler: {driver: sim}}  # in brackets
                period: 1 s
                """);
        assertThat(rig.withInstrument(0, BLOCK).withInstrument(1, BLOCK).text()).isEqualTo("""
                description: 🔋 Prüfstand
                channels:
                  - cycler:
                      driver: &d sim
                    name: *d    # an alias
                    instrument:
                      delay: 1 s
                  # the other one
                  - {cycler: {driver: sim}, instrument: {delay: 1 s}}  # in brackets
                period: 1 s
                """);
    }

    @Test
    void aBlockAndARemarkReplaceTheirForerunners() {
        RigText rig = new RigText("Instrument:\r\n  refresh: 2 s\r\n# mine\r\ncycler: {driver: sim}");
        assertThat(rig.withRemark("", "old")
                        .withInstrument(0, BLOCK)
                        .withRemark("", "new\nline")
                        .text())
                .isEqualTo(
                        "instrument:\r\n  delay: 1 s\r\n# mine\r\ncycler: {driver: sim}\r\n# Commissioning: new line\r\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cycler: {driver: sim}",
                "{cycler: {driver: sim}}\n",
                "---\ncycler: {driver: sim}\ndescription: |\n  two\n  lines\n\n# end\n...\n",
                "channels:\n- instrument: {refresh: 1 s}\n  cycler: {driver: sim}\n",
                "channels: [{instrument: {refresh: 1 s}, cycler: {driver: sim}}]",
                "channels: {cycler: {driver: sim}}"
            })
    void commissioningLeavesItTheSameRig(String text) {
        RigText written = new RigText(text).withInstrument(0, BLOCK).withRemark("left", "passed");
        assertThat(channel(written.text()).describesInstrument()).isTrue();
        assertThat(channel(written.withInstrument(0, Map.of()).text()).describesInstrument())
                .isFalse();
        assertThat(written.isSameRigAs(new RigText(text))).isTrue();
        assertThat(written.isSameRigAs(new RigText("# a comment\n" + text))).isFalse();
    }

    @Test
    void inAnotherFolderItsPathsLeadToTheSameFiles(@TempDir Path folder) throws IOException {
        for (String name : List.of("my cell.yaml", "map.yaml", "tell", "modbus")) {
            Files.createFile(folder.resolve(name));
        }
        RigText rig = new RigText("""
                cell: &c my cell.yaml    # kept
                notify: ./tell me
                channels:
                  - {cell: *c, cycler: {driver: modbus, map: "map.yaml"}}
                  - {cell: nmc-70ah, cycler: {driver: modbus, map: example-tester}}
                """);
        assertThat(rig.moved(folder, folder.resolve("out")).text()).isEqualTo("""
                cell: &c ../my cell.yaml    # kept
                notify: [../tell, me]
                channels:
                  - {cell: *c, cycler: {driver: modbus, map: ../map.yaml}}
                  - {cell: nmc-70ah, cycler: {driver: modbus, map: example-tester}}
                """);
    }
}
