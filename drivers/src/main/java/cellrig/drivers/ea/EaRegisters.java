package cellrig.drivers.ea;

import java.util.List;
import java.util.Map;

/** The PSB's addresses, as they are sent, and its scaling. */
final class EaRegisters {
    static final int MODEL = 1;
    static final int SERIAL_NUMBER = 151;
    static final int TEXT_LENGTH = 20;
    static final int NOMINAL_VOLTAGE = 121;
    static final int NOMINAL_CURRENT = 123;
    static final int NOMINAL_POWER = 125;

    static final int REMOTE = 402;
    static final int DC_ON = 405;
    static final int DC_ON_AFTER_POWER_FAILURE = 407;
    static final int RESISTANCE_MODE = 409;
    static final int ACKNOWLEDGE_ALARMS = 411;
    static final int DC_STAYS_AFTER_REMOTE = 425;
    static final int FULL_MODE = 10013;

    static final int SINK_POWER = 498;
    static final int SINK_CURRENT = 499;
    static final int SET_VOLTAGE = 500;
    static final int SOURCE_CURRENT = 501;
    static final int SOURCE_POWER = 502;
    static final int STATUS = 505;
    static final int ACTUAL_VOLTAGE = 507;
    static final int OVERVOLTAGE = 550;
    static final int SOURCE_OVERCURRENT = 553;
    static final int SOURCE_OVERPOWER = 556;
    static final int SINK_OVERCURRENT = 569;
    static final int SINK_OVERPOWER = 570;
    static final int DC_RESTORED_AFTER_OVERHEATING = 577;

    /** The first user event is a level and then its action, at 559 and 560. The others, to 576, are taken to be alike. */
    static final List<Integer> USER_EVENT_ACTIONS = List.of(560, 562, 564, 566, 568, 572, 574, 576);

    static final int UNDERVOLTAGE = 559;
    static final int UNDERVOLTAGE_ACTION = 560;
    static final int NO_ACTION = 0;
    static final int ALARM_ACTION = 3;

    /** By set value, where the panel's upper limit for it is. The lower one follows. */
    static final Map<Integer, Integer> PANEL_LIMITS =
            Map.of(SET_VOLTAGE, 9000, SOURCE_CURRENT, 9002, SINK_CURRENT, 9008);

    static final int STATUS_LOCATION = 0x1F;
    static final int LOCATION_FREE = 0;
    static final int LOCATION_LOCAL = 1;
    static final int LOCATION_TIMED_OUT = 0x1C;
    static final int STATUS_DC_ON = 1 << 7;
    static final int STATUS_REMOTE = 1 << 11;
    static final int STATUS_SINK = 1 << 12;
    static final int STATUS_ALARM = 1 << 15;
    static final int STATUS_OVERVOLTAGE = 1 << 16;
    static final int STATUS_OVERCURRENT = 1 << 17;
    static final int STATUS_OVERPOWER = 1 << 18;
    static final int STATUS_UNDERVOLTAGE = 1 << 24;

    static final int BAD_CRC = 5;
    static final int DENIED = 7;
    static final int LOCAL_LOCK = 0x17;

    /** 100 % of a nominal value. */
    static final int FULL_SCALE = 0xCCCC;
    /** 102 %. */
    static final int HIGHEST_SET_VALUE = 0xD0E5;
    /** 110 %. */
    static final int HIGHEST_PROTECTION = 0xE147;

    static final String WATCHDOG_TIME = "SYST:COMM:MON:TIM";
    static final String WATCHDOG_ACTIVE = "SYST:COMM:MON:ACT";

    private EaRegisters() {}

    static int toRaw(double value, double nominal) {
        return (int) Math.round(FULL_SCALE * value / nominal);
    }

    static double fromRaw(int raw, double nominal) {
        return nominal * raw / FULL_SCALE;
    }
}
