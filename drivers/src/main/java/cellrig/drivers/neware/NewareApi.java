package cellrig.drivers.neware;

import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerReading;
import cellrig.drivers.DeviceException;
import cellrig.drivers.Protection;
import cellrig.drivers.Setpoint;
import cellrig.drivers.TestFeed;
import cellrig.drivers.link.Link;
import cellrig.formats.RecordedRow;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A channel that Neware's BTS software is running. It can be read and stopped, but no command sets a current. */
final class NewareApi implements Cycler, TestFeed {
    private static final int PAGE = 1000;
    private static final Set<String> ENDED = Set.of("finish", "stop", "protect");

    private final Link link;
    private final Link.Pace pace;
    private final NewareApiDriver.Target target;
    private final BtsRecords records = new BtsRecords();
    private @Nullable String channel;
    private long testId;

    NewareApi(Link link, Link.Pace pace, NewareApiDriver.Target target) {
        this.link = link;
        this.pace = pace;
        this.target = target;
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
    public CyclerReading read() throws DeviceException {
        BtsXml.Item state = inquire();
        String status = state.get("workstatus");
        if (Double.isNaN(state.number("voltage") + state.number("current"))) {
            throw new DeviceException("the BTS software gives no reading for the channel");
        }
        return CyclerReading.of(
                state.number("voltage"),
                state.number("current"),
                !ENDED.contains(status),
                status.equals("protect") ? "its own protection stopped the test" : null);
    }

    @Override
    public List<RecordedRow> nextRecords() throws DeviceException {
        latestTest();
        String request = "<download " + channel() + " auxid=\"0\" testid=\"" + testId + "\" startpos=\""
                + (records.count() + 1) + "\" count=\"" + PAGE + "\"/>";
        return records.accept(ask("download", request).items("data"));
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
        if (!target.mayStop()
                || !one("stop", "stop", "<stop " + channel() + ">true</stop>")
                        .text()
                        .equals("ok")) {
            throw new DeviceException("the channel was not stopped");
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
