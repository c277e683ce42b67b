package cellrig.hil.guest;

/** Why a user's estimator is out. */
public final class GuestFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    GuestFailure(String why) {
        super(why);
    }
}
