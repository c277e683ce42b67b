package cellrig.estimators.internal.hypotheses;

import cellrig.estimators.Setting;
import cellrig.estimators.Setup;
import cellrig.estimators.internal.Setups;
import java.util.List;
import java.util.stream.Stream;

/** What is believed before the first sample, as far as the settings say. */
record Priors(
        double toldSigma,
        double toldDoubt,
        double offsetSigmaC,
        double socPerRootS,
        List<CellPrior> sound,
        CellPrior worn) {
    private static final Setting TOLD_SIGMA = new Setting("initial_sigma", 0.01, 1e-4, 1);

    /** The chance that what it is told is wrong altogether. */
    private static final Setting TOLD_WRONG = new Setting("initial_doubt", 0.5, 1e-9, 1);

    private static final Setting OFFSET_SIGMA = new Setting("offset_sigma", 0.03, 0, 1);
    private static final Setting CAPACITY_SIGMA = new Setting("capacity_sigma", 0.04, 0, 1);
    private static final Setting RESISTANCE_SIGMA = new Setting("resistance_sigma", 0.05, 0, 1);
    private static final Setting SOC_NOISE = new Setting("soc_noise", 1e-5, 0, 0.1);

    /** Cell files of format 1 may hold these. They have no effect. */
    private static final List<Setting> RETIRED = List.of(
            new Setting("bias_factor", 0.6, 0, 100),
            new Setting("bias_span", 0.2, 1e-3, 100),
            new Setting("bias_lasts", 20_000, 1, 1e9),
            new Setting("slope_span", 0.04, 0.001, 0.5),
            new Setting("curve_stretch", 0.015, 0, 1),
            new Setting("least_error", 0.003, 0, 1),
            new Setting("pair_share", 0.05, 0, 10),
            new Setting("error_lasts", 1500, 1e-3, 1e5),
            new Setting("error_span", 0.009, 1e-6, 1),
            new Setting("trust", 0.8, 0, 1));

    static final List<Setting> SETTINGS = Stream.concat(
                    Stream.of(TOLD_SIGMA, TOLD_WRONG, OFFSET_SIGMA, CAPACITY_SIGMA, RESISTANCE_SIGMA, SOC_NOISE),
                    RETIRED.stream())
            .toList();

    static Priors of(Setup setup) {
        double onGain = Setups.setting(setup, CAPACITY_SIGMA) / CAPACITY_SIGMA.usual();
        double onResistance = Setups.setting(setup, RESISTANCE_SIGMA) / RESISTANCE_SIGMA.usual();
        return new Priors(
                Setups.setting(setup, TOLD_SIGMA),
                Setups.setting(setup, TOLD_WRONG),
                Setups.setting(setup, OFFSET_SIGMA),
                Setups.setting(setup, SOC_NOISE),
                CellPrior.sound().stream()
                        .map(cell -> cell.scaled(onGain, onResistance))
                        .toList(),
                CellPrior.worn().scaled(onGain, onResistance));
    }
}
