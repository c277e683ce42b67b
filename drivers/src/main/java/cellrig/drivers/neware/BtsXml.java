package cellrig.drivers.neware;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import cellrig.drivers.link.Framer;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** A message of the BTS 8 interface, in either direction. */
final class BtsXml {
    /** A full page of records takes about a fifth of this. */
    static final int LONGEST = 1 << 20;

    private static final String END = "#\r\n";

    static final Framer FRAMER = (bytes, length) ->
            length >= END.length() && new String(bytes, length - END.length(), END.length(), US_ASCII).equals(END)
                    ? length
                    : 0;

    private final Element root;

    /** An element's attributes and text. */
    record Item(Map<String, String> attributes, String text) {
        String get(String name) {
            return attributes.getOrDefault(name, "");
        }

        /** NaN if it is missing, or not a number. */
        double number(String name) {
            return get(name).matches("-?\\d{1,18}(\\.\\d*)?([eE][-+]?\\d{1,2})?")
                    ? Double.parseDouble(get(name))
                    : Double.NaN;
        }

        /** Those of the auxiliary channels. {@code auxtemp} reads 0 where none is fitted, so that value is left out. */
        DoubleSummaryStatistics temperaturesC() {
            return attributes.keySet().stream()
                    .filter(name -> name.matches("T\\d+") || (name.equals("auxtemp") && number(name) != 0))
                    .mapToDouble(this::number)
                    .filter(Double::isFinite)
                    .summaryStatistics();
        }
    }

    private BtsXml(Element root) {
        this.root = root;
    }

    static byte[] encode(String command, String body) {
        return ("<?xml version=\"1.0\" encoding=\"UTF-8\" ?><bts version=\"1.0\"><cmd>" + command + "</cmd>" + body
                        + "</bts>\n\n" + END)
                .getBytes(UTF_8);
    }

    /** Empty unless it is well-formed. A document type, and with it every entity, is refused. */
    static Optional<BtsXml> decode(byte[] frame) {
        // Replies say UTF-8 but are in the Windows code page. All that is needed of them is ASCII.
        String text = new String(frame, StandardCharsets.ISO_8859_1).strip();
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return text.endsWith("#")
                    ? Optional.of(new BtsXml(builder.parse(
                                    new InputSource(new StringReader(text.substring(0, text.length() - 1))))
                            .getDocumentElement()))
                    : Optional.empty();
        } catch (SAXException | IOException e) {
            return Optional.empty();
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }

    String command() {
        return items("cmd").stream().findFirst().map(Item::text).orElse("");
    }

    List<Item> items(String tag) {
        NodeList nodes = root.getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(nodes::item)
                .map(node -> new Item(
                        IntStream.range(0, node.getAttributes().getLength())
                                .mapToObj(node.getAttributes()::item)
                                .collect(Collectors.toMap(
                                        attribute -> attribute.getNodeName(), attribute -> attribute.getNodeValue())),
                        node.getFirstChild() == null
                                ? ""
                                : String.valueOf(node.getFirstChild().getNodeValue())
                                        .strip()))
                .toList();
    }
}
