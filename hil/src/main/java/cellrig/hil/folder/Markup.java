package cellrig.hil.folder;

/** Keeps users' text as text in HTML and XML. */
public final class Markup {
    private Markup() {}

    /** Safe in an element and in a quoted attribute. Characters that XML cannot hold become spaces. */
    public static String escape(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " ")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }
}
