package cellrig.hil.folder;

import cellrig.hil.loop.Outcome;
import java.util.Locale;

/** A summary's checks, for CI servers. A trip, fault or interruption is an error; a failed check is a failure. */
final class JunitXml {
    private JunitXml() {}

    static String of(String suite, Summary summary) {
        boolean broken = !summary.outcome().equals(Outcome.PASSED.word())
                && !summary.outcome().equals(Outcome.FAILED.word());
        String tag = broken ? "error" : "failure";
        long bad = summary.checks().stream().filter(check -> !check.passed()).count();
        StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        xml.append(String.format(
                Locale.ROOT,
                "<testsuite name=\"%s\" tests=\"%d\" failures=\"%d\" errors=\"%d\" time=\"%.1f\">\n",
                Markup.escape(suite),
                summary.checks().size(),
                broken ? 0 : bad,
                broken ? bad : 0,
                summary.durationS()));
        for (Summary.Check check : summary.checks()) {
            String detail = Markup.escape(check.detail());
            xml.append("  <testcase classname=\"" + Markup.escape(suite) + "\" name=\"" + Markup.escape(check.name())
                    + "\">");
            xml.append(
                    check.passed()
                            ? "<system-out>" + detail + "</system-out>"
                            : "<" + tag + " message=\"" + detail + "\"/>");
            xml.append("</testcase>\n");
        }
        return xml + "</testsuite>\n";
    }
}
