package cellrig.drivers.samwon;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** D0102 is the setpoint on one family and run/stop on the other, so the model is never guessed. */
enum SamwonModel {
    TEMI880(102, 101, 104),
    TEMI2500(102, 101, 104),
    TEMP2500(104, 102, 106);

    static final int TEMPERATURE = 1;
    /** No document at hand confirms this register, or its bits. */
    static final int STATUS = 10;

    static final int STATUS_STOPPED = 1;
    static final int STATUS_FIXED = 2;
    static final int STATUS_PROGRAM = 4;

    static final int RUN = 1;
    static final int STOP = 4;
    static final int FIXED_MODE = 1;

    /** A controller may give only its series, as in {@code TEMP-2000}. */
    private static final Pattern NAME = Pattern.compile("(?i)TEM(?<family>[IP])[- _]?(?<series>\\d)");

    final int setpoint;
    final int command;
    final int mode;

    SamwonModel(int setpoint, int command, int mode) {
        this.setpoint = setpoint;
        this.command = command;
        this.mode = mode;
    }

    /** The model nearest to the one that a reply to {@code AMI} names, if it names any. */
    static Optional<SamwonModel> nearest(String reply) {
        Matcher name = NAME.matcher(reply);
        if (!name.find()) {
            return Optional.empty();
        }
        return Optional.of(
                name.group("series").equals("8")
                        ? TEMI880
                        : name.group("family").equalsIgnoreCase("I") ? TEMI2500 : TEMP2500);
    }

    /** No document at hand confirms the TEMP2500's register for the mode, so that one is only ever read. */
    boolean modeMayBeWritten() {
        return this != TEMP2500;
    }
}
