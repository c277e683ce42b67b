package cellrig.drivers.map;

import static java.nio.charset.StandardCharsets.US_ASCII;

import cellrig.drivers.DeviceException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** The point that tells a device from others of its type: numbers, or text of two characters to a register. */
record SerialNumber(MapPoint point) {
    String ask(MapClient client) throws DeviceException {
        client.poll(List.of(point));
        List<Double> values = client.values(point);
        if (point.type() != MapPoint.Type.TEXT) {
            return values.stream()
                    .map(value -> Long.toString(value.longValue()))
                    .collect(Collectors.joining("-"));
        }
        ByteBuffer bytes = ByteBuffer.allocate(2 * values.size());
        values.forEach(word -> bytes.putShort((short) word.intValue()));
        return new String(bytes.array(), US_ASCII).replace('\0', ' ').strip().replaceAll("\\P{Print}", "?");
    }

    void emulate(EmulatedRegisters registers, int number) {
        if (point.type() != MapPoint.Type.TEXT) {
            registers.put(point, point.count() - 1, number);
            return;
        }
        ByteBuffer text =
                ByteBuffer.wrap(Arrays.copyOf(Integer.toString(number).getBytes(US_ASCII), 2 * point.count()));
        for (int i = 0; i < point.count(); i++) {
            registers.put(point, i, text.getShort());
        }
    }
}
