package org.pycno.solver.implicit;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.pycno.solver.domain.Domain;
import org.pycno.solver.field.State;
import org.pycno.solver.field.Variable;
import org.pycno.solver.form.FieldGroup;
import org.pycno.solver.simd.Nodal;

/**
 * Guesses a stage's solution from the earlier ones. Each digit gained here saves more than one
 * iteration.
 *
 * <p>Polynomial extrapolation is the latest level plus a series of terms in Newton's divided
 * differences. The higher terms gain accuracy, but amplify the solver's noise and the
 * sign-alternating mode of Crank–Nicolson. So each term gets a weight, and the weights are those
 * that would have predicted the latest level best, in the least-squares sense and on a sample of
 * nodes.
 */
final class Predictor {
  private static final int SAMPLES = 1500;

  /** Keeps the fit solvable when some terms are combinations of the others. */
  private static final double RIDGE = 1e-13;

  private static final double LARGEST_WEIGHT = 4;

  private final Domain domain;
  private final History history;

  Predictor(Domain domain, History history) {
    this.domain = domain;
    this.history = history;
  }

  /** Sets the owned values of {@code guess}. The history must not be empty. Collective. */
  void predict(double time, State guess) {
    int terms = Math.max(0, history.size() - 2);
    List<Variable> variables = guess.variables().all();
    int blocks = variables.size();
    int perBlock = terms * (terms + 1);
    double[] normalEquations = new double[blocks * perBlock];
    double[][] earlierTerms = newtonTerms(terms, 1, history.time(0));
    for (int block = 0; block < blocks && terms > 0; block++) {
      sample(variables.get(block), earlierTerms, normalEquations, block * perBlock);
    }
    domain.communicator().sum(normalEquations);

    double[][] nextTerms = newtonTerms(terms, 0, time);
    for (int block = 0; block < blocks; block++) {
      double[] weights =
          fit(terms, Arrays.copyOfRange(normalEquations, block * perBlock, (block + 1) * perBlock));
      FieldGroup sum = guess.of(variables.get(block));
      for (int age = 0; age <= terms; age++) {
        double coefficient = age == 0 ? 1 : 0;
        for (int k = 0; k < terms; k++) {
          coefficient += weights[k] * nextTerms[k][age];
        }
        FieldGroup level = history.level(age).of(variables.get(block));
        Nodal.combine(coefficient, level, age == 0 ? 0 : 1, age == 0 ? level : sum, sum);
      }
    }
  }

  /**
   * Row k has the levels' coefficients in the term of degree k + 1, from the level {@code newest}
   * back.
   */
  private double[][] newtonTerms(int terms, int newest, double time) {
    double[][] coefficients = new double[terms][terms + 1];
    for (int k = 0; k < terms; k++) {
      for (int age = 0; age <= k + 1; age++) {
        double coefficient = 1;
        for (int i = 0; i <= k; i++) {
          double other = history.time(newest + (i < age ? i : i + 1));
          coefficient *= (time - history.time(newest + i)) / (history.time(newest + age) - other);
        }
        coefficients[k][age] = coefficient;
      }
    }
    return coefficients;
  }

  /** Adds up the terms' products with each other and, in a last column, with the latest change. */
  private void sample(Variable variable, double[][] terms, double[] sums, int at) {
    int n = terms.length;
    double[][] levels = new double[n + 2][];
    Arrays.setAll(levels, age -> history.level(age).of(variable).values());
    FieldGroup fields = history.level(0).of(variable);
    int owned = fields.space().ownedCount();
    double[] values = new double[n + 1];
    for (int c = 0; c < fields.count(); c++) {
      for (int i = fields.start(c); i < fields.start(c) + owned; i += (owned / SAMPLES) | 1) {
        for (int k = 0; k < n; k++) {
          double term = 0;
          for (int age = 1; age <= k + 1; age++) {
            term += terms[k][age] * (levels[age + 1][i] - levels[1][i]);
          }
          values[k] = term;
        }
        values[n] = levels[0][i] - levels[1][i];
        addProducts(values, sums, at);
      }
    }
  }

  private static void addProducts(double[] values, double[] sums, int at) {
    for (int row = 0; row < values.length - 1; row++) {
      for (int column = 0; column < values.length; column++) {
        sums[at + row * values.length + column] += values[row] * values[column];
      }
    }
  }

  /** Uses as many terms as it can without a wild weight, which is a sign of fitting noise. */
  private static double[] fit(int terms, double[] sums) {
    for (int used = terms; used > 0; used--) {
      double[] weights = fit(used, terms + 1, sums);
      if (Arrays.stream(weights).allMatch(weight -> Math.abs(weight) < LARGEST_WEIGHT)) {
        return Arrays.copyOf(weights, terms);
      }
    }
    return new double[terms];
  }

  private static double[] fit(int n, int width, double[] sums) {
    double[] scale = new double[n];
    Arrays.setAll(scale, k -> sums[k * (width + 1)] > 0 ? 1 / Math.sqrt(sums[k * (width + 1)]) : 0);
    double[][] gram = new double[n][n];
    double[] rhs = new double[n];
    for (int row = 0; row < n; row++) {
      for (int column = 0; column < n; column++) {
        gram[row][column] =
            row == column ? 1 + RIDGE : scale[row] * sums[row * width + column] * scale[column];
      }
      rhs[row] = scale[row] * sums[row * width + width - 1];
    }
    return new LUDecomposition(MatrixUtils.createRealMatrix(gram), 0)
        .getSolver()
        .solve(new ArrayRealVector(rhs))
        .ebeMultiply(new ArrayRealVector(scale))
        .toArray();
  }
}
