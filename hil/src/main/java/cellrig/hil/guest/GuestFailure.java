package cellrig.hil.guest;

/** Why a user's estimator is out. */
public final class GuestFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean absent;

    GuestFailure(String why) {
        this(why, false);
    }

    private GuestFailure(String why, boolean absent) {
        super(why);
        this.absent = absent;
    }

    /** For an estimator that is not there to answer, as opposed to one that answers badly. */
    static GuestFailure absent(String why) {
        return new GuestFailure(why, true);
    }

    boolean isAbsent() {
        return absent;
    }
}
