package cellrig.drivers.neware;

import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerReading;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Instrument;
import cellrig.drivers.Protection;
import cellrig.drivers.Setpoint;
import cellrig.drivers.TestFeed;
import cellrig.drivers.link.Link;
import cellrig.formats.RecordedRow;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A channel that Neware's BTS software is running. It can be read and stopped, but no command sets a current. */
final class NewareApi implements Cycler, TestFeed {
    private static final int PAGE = 1000;
    private static final double REFRESH_S = 5;
    /** From this near, a sensor that reads 0 has got there, and is not missing. */
    private static final double NEAR_ZERO_K = 3;

    private static final Set<String> ENDED = Set.of("finish", "stop", "protect");

    private final Link link;
    private final Link.Pace pace;
    private final NewareApiDriver.Target target;
    private final BtsRecords records;
    private @Nullable String channel;
    private long testId;
    private double lastC = Double.NaN;
    /** Of the newest record, for software whose live data has no temperature. */
    private double recordedC = Double.NaN;

    private boolean stopAccepted;

    NewareApi(Link link, Link.Pace pace, NewareApiDriver.Target target) {
        this.link = link;
        this.pace = pace;
        this.target = target;
        records = new BtsRecords(target.withTemperature());
    }

    @Override
    public String identify() throws DeviceException {
        return "Neware BTS channel " + channel().replace("\"", "");
    }

    @Override
    public Ratings ratings() {
        return new Ratings(Double.NaN, Double.NaN);
    }

    @Override
    public Instrument instrument() {
        Instrument usual = Instrument.usual(ratings());
        return new Instrument(usual.voltage(), usual.current(), usual.temperature(), usual.delayS(), REFRESH_S);
    }

    @Override
    public CyclerReading read() throws DeviceException {
        BtsXml.Item state = inquire();
        String status = state.get("workstatus");
        if (Double.isNaN(state.number("voltage") + state.number("current"))) {
            throw new DeviceException("the BTS software gives no reading for the channel");
        }
        DoubleSummaryStatistics sensors = state.temperaturesC();
        if (sensors.getCount() == 0 && state.number("auxtemp") == 0 && Math.abs(lastC) < NEAR_ZERO_K) {
            sensors.accept(0);
        }
        if (sensors.getCount() == 0 && !Double.isNaN(recordedC)) {
            sensors.accept(recordedC);
        }
        boolean measured = target.withTemperature() && sensors.getCount() > 0;
        boolean running = !ENDED.contains(status);
        boolean lost = running && !measured && !Double.isNaN(lastC);
        lastC = measured ? sensors.getMax() : lastC;
        return new CyclerReading(
                state.number("voltage"),
                state.number("current"),
                measured ? sensors.getMax() : Double.NaN,
                Double.NaN,
                Double.NaN,
                Double.NaN,
                running,
                status.equals("protect")
                        ? "its own protection stopped the test"
                        : lost ? "its temperature sensor no longer reports" : null,
                measured ? sensors.getMin() : Double.NaN);
    }

    @Override
    public List<RecordedRow> nextRecords() throws DeviceException {
        latestTest();
        String request = "<download " + channel() + " auxid=\"0\" testid=\"" + testId + "\" startpos=\""
                + (records.count() + 1) + "\" count=\"" + PAGE + "\"/>";
        List<RecordedRow> rows = records.accept(ask("download", request).items("data"));
        if (!rows.isEmpty() && rows.size() < PAGE) {
            recordedC = rows.get(rows.size() - 1).surfaceC();
        }
        return rows;
    }

    @Override
    public boolean isOver() throws DeviceException {
        if (!ENDED.contains(inquire().get("workstatus"))) {
            return false;
        }
        BtsXml.Item test = latestTest();
        return test.text().equals("true") && (double) records.count() >= test.number("count");
    }

    @Override
    public boolean mayStop() {
        return target.mayStop();
    }

    @Override
    public void switchOff() throws DeviceException {
        if (target.mayStop()) {
            stopAccepted |= one("stop", "stop", "<stop " + channel() + ">true</stop>")
                    .text()
                    .equals("ok");
        }
        // The software refuses to stop a channel twice, while its data may still say that it is working.
        if (!stopAccepted && !ENDED.contains(inquire().get("workstatus"))) {
            throw new DeviceException(
                    target.mayStop()
                            ? "the BTS software refuses to stop the channel"
                            : "the rig file does not allow stopping the channel; set 'allow_stop: true'");
        }
    }

    @Override
    public void arm(Protection protection) throws DeviceException {
        throw new DeviceException("the BTS interface cannot set a current");
    }

    @Override
    public void apply(Setpoint setpoint) throws DeviceException {
        throw new DeviceException("the BTS interface cannot set a current");
    }

    @Override
    public void release() {}

    @Override
    public boolean hasWatchdog() {
        return false;
    }

    /** The test that was the latest at first stays the one that is followed. */
    private BtsXml.Item latestTest() throws DeviceException {
        BtsXml.Item test = one("inquiredf", "chl", "<chl " + channel() + " testid=\"" + testId + "\"/>");
        testId = testId == 0 ? (long) test.number("testid") : testId;
        return test;
    }

    private BtsXml.Item inquire() throws DeviceException {
        return one("inquire", "inquire", "<inquire " + channel() + " aux=\"0\" barcode=\"1\">true</inquire>");
    }

    /** The attributes that name the channel, as the software itself lists them. */
    private String channel() throws DeviceException {
        if (channel == null) {
            List<BtsXml.Item> all = ask("getdevinfo", "").items("channel");
            BtsXml.Item found = all.stream()
                    .filter(one -> one.number("devid") == target.device()
                            && one.number("subdevid") == target.unit()
                            && one.number("Channelid") == target.channel())
                    .filter(one -> (one.get("ip") + one.get("devtype")).matches("[\\w.:-]+"))
                    .findFirst()
                    .orElseThrow(() ->
                            new DeviceException("none of the BTS software's " + all.size() + " channels is device "
                                    + target.device() + ", unit " + target.unit() + ", channel " + target.channel()));
            channel = "ip=\"" + found.get("ip") + "\" devtype=\"" + found.get("devtype") + "\" devid=\""
                    + target.device() + "\" subdevid=\"" + target.unit() + "\" chlid=\"" + target.channel() + "\"";
        }
        return channel;
    }

    /** A list of one is asked for, and answered by position: the software may get a reply's own attributes wrong. */
    private BtsXml.Item one(String command, String tag, String item) throws DeviceException {
        return ask(command, "<list count=\"1\">" + item + "</list>").items(tag).stream()
                .findFirst()
                .orElseThrow(() -> new DeviceException("the BTS software's reply to '" + command + "' is empty"));
    }

    private BtsXml ask(String command, String body) throws DeviceException {
        return link.exchange(pace, conversation -> {
            conversation.send(BtsXml.encode(command, body));
            byte[] frame = conversation.receive(BtsXml.FRAMER, BtsXml.LONGEST);
            // The software misspells this one reply.
            return BtsXml.decode(frame)
                    .filter(reply ->
                            reply.command().replace("donwload", "download").equals(command + "_resp"))
                    .orElseThrow(() -> conversation.garbled("is not the BTS interface's", frame));
        });
    }
}
