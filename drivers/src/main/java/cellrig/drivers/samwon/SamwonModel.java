package cellrig.drivers.samwon;

/** D0102 is the setpoint on one family and run/stop on the other, so the model is never guessed. */
enum SamwonModel {
    TEMI880(102, 101),
    TEMI2500(104, 102),
    TEMP2500(104, 102);

    static final int TEMPERATURE = 1;
    static final int RUN = 1;

    final int setpoint;
    final int command;

    SamwonModel(int setpoint, int command) {
        this.setpoint = setpoint;
        this.command = command;
    }
}
