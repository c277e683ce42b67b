package cellrig.formats;

/** Something that the user can put right. The message says where, what and how, and needs no stack trace. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    BadInputException(Location where, String cause, String remedy) {
        super(where + ": " + cause + "\n  " + remedy);
    }
}
