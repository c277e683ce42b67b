package cellrig.benchmarks;

import cellrig.drivers.Cycler;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Protection;
import cellrig.drivers.Setpoint;
import cellrig.formats.InputFile;
import cellrig.hil.folder.RunLog;
import cellrig.rigs.Channel;
import cellrig.rigs.Connection;
import cellrig.rigs.Rig;
import cellrig.rigs.Start;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One tick's three requests to an emulated EA PSB over TCP, with no pacing: by our driver, and by libmodbus. */
final class RoundTrip {
    private static final int TICKS = 2000;
    private static final int ROUNDS = 8;
    private static final int SINK_CURRENT = 499;
    private static final int STATUS = 505;
    private static final int ACTUAL_VALUES = 507;

    private RoundTrip() {}

    private interface Tick {
        void run(int number) throws DeviceException;
    }

    static void report(Launcher launcher) throws IOException, InterruptedException, DeviceException {
        RunLog.keepOffTheConsole();
        Path file = launcher.emulate("cell: nmc-70ah\ncycler: {driver: ea-psb, host: emulated, gap: 0 ms}\n");
        Matcher port = Pattern.compile("\\bport: *\"?(\\d+)").matcher(Files.readString(file));
        if (!port.find()) {
            throw new IOException(file + " names no port");
        }
        Rig rig = Rig.read(InputFile.of(file), Optional.empty());
        Channel channel = rig.channels().get(0);
        NativeLibrary c = NativeLibrary.getInstance("modbus");
        Pointer context = c.getFunction("modbus_new_tcp")
                .invokePointer(new Object[] {"127.0.0.1", Integer.parseInt(port.group(1))});
        call(c, "modbus_set_slave", context, 0);
        call(c, "modbus_connect", context);
        short[] words = new short[3];
        try (Connection connection = rig.connect(Start.USUAL)) {
            Cycler cycler = connection.cycler(channel);
            cycler.arm(
                    new Protection(channel.limits().voltageV(), channel.limits().currentA(), Duration.ofSeconds(3)));
            double[] ours = new double[ROUNDS];
            double[] theirs = new double[ROUNDS];
            for (int round = 0; round < ROUNDS; round++) {
                ours[round] = medianMicros(tick -> {
                    cycler.read();
                    cycler.apply(new Setpoint(-1.0 - tick % 2, 2.75));
                });
                theirs[round] = medianMicros(tick -> {
                    call(c, "modbus_read_registers", context, ACTUAL_VALUES, 3, words);
                    call(c, "modbus_read_registers", context, STATUS, 2, words);
                    call(c, "modbus_write_register", context, SINK_CURRENT, 100 + tick % 2);
                });
            }
            cycler.switchOff();
            double oursMicros = Launcher.percentile(ours, 0.5);
            double theirsMicros = Launcher.percentile(theirs, 0.5);
            Benchmarks.print(
                    "round trip per tick: %.0f us; libmodbus: %.0f us; %.2f times",
                    oursMicros, theirsMicros, oursMicros / theirsMicros);
        }
    }

    private static void call(NativeLibrary library, String function, Object... arguments) throws DeviceException {
        if (library.getFunction(function).invokeInt(arguments) < 0) {
            throw new DeviceException(function + " failed");
        }
    }

    private static double medianMicros(Tick tick) throws DeviceException {
        double[] micros = new double[TICKS];
        for (int i = 0; i < TICKS; i++) {
            long startNanos = System.nanoTime();
            tick.run(i);
            micros[i] = (System.nanoTime() - startNanos) / 1e3;
        }
        return Launcher.percentile(micros, 0.5);
    }
}
