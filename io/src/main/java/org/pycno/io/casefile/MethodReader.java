package org.pycno.io.casefile;

import java.util.List;
import java.util.Map;
import org.pycno.io.text.Figures;
import org.pycno.io.text.Spelling;
import org.pycno.solver.Schemes;
import org.pycno.solver.model.Conserve;
import org.pycno.solver.model.Degrees;
import org.pycno.solver.model.Discretization;
import org.pycno.solver.model.Formulation;
import org.pycno.solver.model.InertiaForm;
import org.pycno.solver.model.Scheme;
import org.pycno.solver.model.SolverSettings;
import org.pycno.solver.model.TimeStepping;

/** Reads [discretization], [time] and [solver], and refuses options that do not go together. */
final class MethodReader {
  private static final String DEFAULT_FORMULATION = "te-medmac";

  /** The formulations that keep mass through a density degree of at most the pressure's. */
  private static final List<String> LOW_DENSITY_DEGREE = List.of(DEFAULT_FORMULATION, "si-medmac");

  private static final int DEFAULT_VELOCITY_DEGREE = 3;
  private static final double ROUND_OFF = 1e-15;

  private final Numbers numbers;

  MethodReader(Numbers numbers) {
    this.numbers = numbers;
  }

  Discretization discretization(KeyTable table, Scheme scheme) {
    Value chosen = table.get("formulation").or(DEFAULT_FORMULATION);
    Formulation formulation = formulation(chosen);
    InertiaForm form = table.get("form").choice(InertiaForm.MOMENTUM);
    Conserve conserve = table.get("conserve").choice(Conserve.ENERGY);
    if (conserve == Conserve.BOTH && (form != InertiaForm.MOMENTUM || !scheme.obeysProductRule())) {
      table
          .get("conserve")
          .reject(
              "\"both\" needs form = \"momentum\" and time.scheme = \"crank-nicolson\", not \""
                  + CaseFile.spelling(form)
                  + "\" and \""
                  + CaseFile.spelling(scheme)
                  + "\"");
    }
    Degrees degrees = degrees(new KeyTable(table.get("degree")), String.valueOf(chosen.content()));
    return new Discretization(
        table.get("degree").isSound() ? formulation : Formulation.SI_MEDMAC,
        form,
        conserve,
        degrees,
        stabilization(table.get("stabilization")),
        table.get("bounded").flag(false));
  }

  private Formulation formulation(Value value) {
    if (value.content() instanceof Value.Members) {
      KeyTable table = new KeyTable(value);
      return new Formulation(
          numbers.real(table.get("alpha_rho")),
          numbers.real(table.get("alpha_m")),
          numbers.real(table.get("alpha_p")),
          table.get("shift").flag(true));
    }
    Map<String, Formulation> named = Formulation.all();
    return value.choice(named.keySet()).map(named::get).orElse(Formulation.SI_MEDMAC);
  }

  /** The degrees that are left out follow the velocity's. */
  private Degrees degrees(KeyTable table, String formulation) {
    boolean conservesMass = LOW_DENSITY_DEGREE.contains(formulation);
    Value velocityValue = table.get("velocity").or(DEFAULT_VELOCITY_DEGREE);
    int velocity = (int) numbers.whole(velocityValue, 2, Degrees.MAX);
    Value pressureValue = table.get("pressure").or(velocity - 1);
    int pressure = (int) numbers.whole(pressureValue, 1, Degrees.MAX);
    Value densityValue = table.get("density").or(conservesMass ? pressure : velocity);
    int density = (int) numbers.whole(densityValue, 1, Degrees.MAX);
    if (velocityValue.isSound() && pressure >= velocity) {
      pressureValue.reject(
          "must be below the velocity's degree, "
              + velocity
              + ", or the pressure is unstable; it is "
              + pressure);
    }
    if (conservesMass && velocityValue.isSound() && pressureValue.isSound() && density > pressure) {
      densityValue.reject(
          formulation
              + " needs a density degree of at most the pressure's, "
              + pressure
              + ", not "
              + density
              + "; si-edmac and lsi-emac have no such limit");
    }
    return new Degrees(density, velocity, pressure);
  }

  private double stabilization(Value value) {
    Object content = value.or(false).content();
    boolean word =
        content instanceof String text
            && Spelling.match(text, List.of("true", "false")).isPresent();
    if (word || content instanceof Boolean) {
      return value.flag(false) ? 1 : 0;
    }
    return numbers.real(value, strength -> strength >= 0, "true, false or a positive strength");
  }

  TimeStepping time(KeyTable table) {
    Scheme scheme = table.get("scheme").choice(Scheme.CRANK_NICOLSON);
    double end = numbers.positive(table.get("end"));
    Value cflValue = table.get("cfl");
    double cfl = cflValue.isPresent() ? numbers.notNegative(cflValue) : 0;
    Value stepValue = table.get("step");
    if (cfl == 0
        && !stepValue.isPresent()
        && cflValue.isSound()
        && !Schemes.familyOf(scheme).choosesItsStep()) {
      stepValue.reject("is missing; give a fixed step, or cfl to have the step follow the flow");
    }
    double step = stepValue.isPresent() ? step(stepValue, end) : 0;
    Value maxStepValue = table.get("max_step");
    double maxStep = maxStepValue.isPresent() ? step(maxStepValue, end) : Double.POSITIVE_INFINITY;
    if (cfl == 0 && step > maxStep) {
      stepValue.reject("is larger than max_step, " + Figures.brief(maxStep));
    }
    double sMin =
        numbers.real(
            table.get("s_min").or(TimeStepping.DEFAULT_S_MIN),
            s -> s >= 0 && s < 1,
            "at least 0 and below 1");
    double sMax =
        numbers.real(table.get("s_max").or(TimeStepping.DEFAULT_S_MAX), s -> s >= 1, "at least 1");
    return new TimeStepping(scheme, end, step, cfl, maxStep, sMin, sMax);
  }

  /** Reads an interval of simulated time, which must be large enough to advance it. */
  double step(Value value, double end) {
    double step = numbers.positive(value);
    if (step < ROUND_OFF * end) {
      value.reject("is lost in round-off beside the end time, " + Figures.brief(end));
    }
    return step;
  }

  SolverSettings solver(KeyTable table) {
    SolverSettings defaults = SolverSettings.DEFAULT;
    Value toleranceValue = table.get("tolerance").or(defaults.tolerance());
    double tolerance = numbers.real(toleranceValue, t -> t > 0 && t < 1, "between 0 and 1");
    if (tolerance < ROUND_OFF) {
      toleranceValue.warn("is below round-off, so the solver may never reach it");
    }
    return new SolverSettings(
        tolerance,
        table.get("method").choice(defaults.method()),
        table.get("low_memory").flag(defaults.lowMemory()));
  }
}
