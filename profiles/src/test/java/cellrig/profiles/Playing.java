package cellrig.profiles;

import cellrig.formats.InputFile;
import cellrig.formats.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Plays a profile against a made-up 10 Ah cell whose readings a test chooses. */
final class Playing implements Player.Listener {
    static final Scale SCALE = new Scale(10, new Range(3.0, 4.2), 1, 100);

    final List<String> endings = new ArrayList<>();
    final Player player;
    double voltageV = 3.7;
    double temperatureC = 25;
    double currentA;
    double netAh;
    long timeMs;

    Playing(InputFile file) {
        player = Profile.read(file, SCALE).player(this);
    }

    Playing(InputFile file, long lagMs) {
        player = Profile.read(file, SCALE).player(this, lagMs);
    }

    static InputFile steps(String... steps) {
        return InputFile.of("p.yaml", "steps:\n- " + String.join("\n- ", steps));
    }

    @Override
    public void stepEnded(int stepCount, String reason) {
        endings.add(reason);
    }

    Demand tick() {
        Demand demand =
                player.advance(new Observation(timeMs, voltageV, currentA, temperatureC, netAh, 1 + netAh / 10));
        if (demand != null && demand.mode() == Demand.Mode.CURRENT) {
            currentA = demand.value();
        }
        netAh += currentA / 36_000;
        timeMs += 100;
        return demand;
    }

    /** Every demand's value, to the end of the profile. */
    double[] values() {
        return Stream.generate(this::tick)
                .limit(2_000_000)
                .takeWhile(Objects::nonNull)
                .mapToDouble(Demand::value)
                .toArray();
    }
}
