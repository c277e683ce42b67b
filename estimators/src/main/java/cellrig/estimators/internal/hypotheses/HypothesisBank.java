package cellrig.estimators.internal.hypotheses;

import cellrig.estimators.Estimator;
import cellrig.estimators.Measurement;
import cellrig.estimators.Setting;
import cellrig.estimators.Setup;
import cellrig.estimators.State;
import cellrig.estimators.internal.ConditionedSample;
import cellrig.estimators.internal.InitialEstimate;
import cellrig.estimators.internal.Setups;
import cellrig.estimators.model.CellModel;
import cellrig.estimators.model.Circuit;
import cellrig.estimators.model.Numerics;
import java.util.List;

/**
 * cellrig's own estimator: a weighted bank of {@link Hypothesis} filters on the detailed circuit. One filter cannot
 * start on a flat OCV, or tell a low charge from a polarised or a worn cell, because the answer there is not one bell.
 * So many start, and those that explain the voltage badly die out. Between corrections it counts charge.
 */
public final class HypothesisBank implements Estimator {
    public static final List<Setting> SETTINGS = Priors.SETTINGS;

    private static final List<String> PARAMETERS =
            List.of("Current Offset / A", "Capacity / Ah", "Resistance Factor / 1");
    private static final List<State> STATES = List.of(State.SOC, State.SOE, State.SOH);

    private static final int MOST_BEFORE_KINDS = 40;
    private static final int MOST_ALIVE = 80;
    private static final int ROOM = Math.max(Guesses.AT_START, Guesses.MOST_KINDS * MOST_BEFORE_KINDS);
    private static final double KINDS_AFTER_S = 9;

    private static final double MISFIT_LASTS_S = 120;
    private static final double USUAL_MISFIT = 2;
    private static final double LOST_MISFIT = 9;
    private static final double SEARCH_EVERY_S = 300;

    /** What each unit of misfit beyond the usual adds to the variance, as a sigma. */
    private static final double MISFIT_SIGMA = 0.01;

    private static final double LEAST_SIGMA = 0.002;

    private final double capacityAh;
    private final ConditionedSample sample;
    private final CorrectionWindow window;
    private final VoltageModel model;
    private final Mixture mixture;
    private final Guesses guesses;
    private final FullChargeDetector charges;
    private final RestDetector rests = new RestDetector();
    private final NoisyVoltmeterDetector voltmeter = new NoisyVoltmeterDetector();
    private final SoeTracker energy;
    private boolean started;
    private boolean hasKinds;

    /** What it was told, or believed before a gap, and has counted since. NaN if there is none. */
    private double toldSoc;

    private double soc;
    private double socVariance = InitialEstimate.UNKNOWN.sigma() * InitialEstimate.UNKNOWN.sigma();
    private double offsetC;
    private double gain;
    private double gainVariance;
    private double resistance;
    private double misfit;
    private double searchedS;

    public HypothesisBank(Setup setup) {
        CellModel cell = setup.cell();
        Circuit circuit = Setups.bestCircuit(setup);
        Priors priors = Priors.of(setup);
        capacityAh = cell.capacityAh();
        sample = new ConditionedSample(cell);
        window = new CorrectionWindow(cell, circuit);
        model = new VoltageModel(cell, circuit);
        mixture = new Mixture(ROOM, () -> new Hypothesis(circuit, priors));
        guesses = new Guesses(priors, model, mixture, new Hypothesis(circuit, priors), capacityAh);
        charges = new FullChargeDetector(circuit);
        energy = new SoeTracker(cell);
        toldSoc = setup.initialSoc().orElse(Double.NaN);
        soc = setup.initialSoc().orElse(InitialEstimate.UNKNOWN.soc());
        gainVariance = Numerics.square(priors.worn().gainSigma());
        energy.correct(0, soc);
    }

    @Override
    public void update(Measurement measurement) {
        sample.accept(measurement);
        double socMoved = (1 + gain) * (sample.socMoved() - offsetC * sample.flowS() / 3600);
        soc = Numerics.clamp(soc + socMoved, 0, 1);
        toldSoc = sample.wasGap() ? soc : Numerics.clamp(toldSoc + socMoved, 0, 1);
        energy.move(socMoved, sample.hasVoltage() ? sample.voltageV() : Double.NaN, soc);
        rests.add(sample.currentA() / capacityAh, sample.voltageV(), sample.flowS());
        started &= !sample.wasGap();
        if (sample.hasVoltage() && voltmeter.isFoundOutBy(sample.voltageV(), sample.currentA() / capacityAh)) {
            // What it has made of those readings is worthless.
            started = false;
            hasKinds = false;
            mixture.clear();
        }
        if (sample.hasVoltage() && !started) {
            started = true;
            window.restart(soc);
            guesses.start(toldSoc, sample, Math.sqrt(noiseVariance()));
        }
        if (started) {
            window.add(sample);
            // An offset that is estimated wrongly must not hide the end of a charge.
            FullChargeDetector.News charge = sample.hasVoltage() && !voltmeter.isNoisy()
                    ? charges.add(
                            sample.currentA() / capacityAh - Math.max(0, offsetC),
                            sample.voltageV(),
                            sample.temperatureC(),
                            sample.flowS())
                    : FullChargeDetector.News.NONE;
            if (window.isDue() || rests.hasNews() || charge != FullChargeDetector.News.NONE) {
                correct(charge);
            }
        }
    }

    @Override
    public List<State> states() {
        return STATES;
    }

    @Override
    public double estimate(State state) {
        return switch (state) {
            case SOC -> soc;
            case SOE -> energy.soe(soc);
            case SOH -> 1 / (1 + gain);
        };
    }

    @Override
    public double sigma(State state) {
        double doubt = MISFIT_SIGMA * MISFIT_SIGMA * Math.max(0, misfit - USUAL_MISFIT) + LEAST_SIGMA * LEAST_SIGMA;
        double sigma = Math.sqrt(socVariance + window.unseenSocVariance() + doubt);
        return switch (state) {
            case SOC -> sigma;
            case SOE -> energy.sigma(sigma);
            case SOH -> Math.sqrt(gainVariance + doubt) / Numerics.square(1 + gain);
        };
    }

    @Override
    public boolean isExtrapolating() {
        return sample.isOutsideFit(soc);
    }

    @Override
    public List<String> parameterNames() {
        return PARAMETERS;
    }

    @Override
    public double parameter(int index) {
        return switch (index) {
            case 0 -> offsetC * capacityAh;
            case 1 -> capacityAh / (1 + gain);
            default -> 1 + resistance;
        };
    }

    private double noiseVariance() {
        return voltmeter.isNoisy() ? sample.voltageNoiseVariance() : 0;
    }

    private void correct(FullChargeDetector.News charge) {
        window.close(noiseVariance());

        for (int i = 0; i < mixture.size(); i++) {
            mixture.get(i).follow(window, model);
            if (charge == FullChargeDetector.News.FULL) {
                mixture.get(i).seeFull();
            } else if (charge == FullChargeDetector.News.ENDED) {
                mixture.get(i).stayFull(1 + Math.min(0, sample.socMoved()));
            }
        }
        if (!hasKinds && (window.elapsedS() >= KINDS_AFTER_S || rests.hasNews())) {
            hasKinds = true;
            mixture.thin(MOST_BEFORE_KINDS);
            guesses.addKinds();
        }
        if (rests.hasNews()) {
            seeSmallCurrent();
        }
        mixture.thin(window.elapsedS() < 3 * KINDS_AFTER_S ? ROOM : MOST_ALIVE);
        summarise();
        misfit = charge == FullChargeDetector.News.FULL
                ? 0
                : Numerics.relax(
                        misfit,
                        Math.min(100, mixture.get(0).misfit()),
                        Numerics.decay(window.seconds() / MISFIT_LASTS_S));
        searchedS += window.seconds();
        if (misfit > LOST_MISFIT && searchedS > SEARCH_EVERY_S && hasKinds) {
            searchedS = 0;
            mixture.thin(MOST_ALIVE);
            guesses.search();
        }
        window.open(soc, 1 + resistance);
    }

    private void seeSmallCurrent() {
        mixture.thin(ROOM / 2);
        double levelC = rests.takeNews();
        for (int i = mixture.size() - 1; i >= 0; i--) {
            if (rests.isRepeat()) {
                mixture.get(i).seeAgain(levelC, rests.odds());
            } else if (mixture.get(i).seeSmallCurrent(levelC, rests.odds(), mixture.spare())) {
                mixture.keepSpare();
            }
        }
    }

    private void summarise() {
        double countedSoc = soc;
        soc = Numerics.clamp(mixture.mean(Hypothesis.SOC), 0, 1);
        socVariance = mixture.variance(Hypothesis.SOC);
        offsetC = mixture.mean(Hypothesis.OFFSET);
        gain = mixture.mean(Hypothesis.GAIN);
        gainVariance = mixture.variance(Hypothesis.GAIN);
        resistance = mixture.mean(Hypothesis.RESISTANCE);
        energy.correct(countedSoc, soc);
    }
}
