package org.slotwise.booking;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The week as an integer program on SCIP, for the gaps that flows and prices leave open. */
final class BookingProgram {
  /** A limit on work, so that the answer is the same on any machine. */
  private static final int MOST_NODES = 500;

  /** The best assignment found, and a bound on all others. */
  record Result(Assignment assignment, double bound) {}

  private BookingProgram() {}

  static Optional<Result> solve(BookingProblem problem, Floors floors, double tolerance) {
    MPSolver solver = MPSolver.createSolver("SCIP");
    MPSolverParameters parameters = new MPSolverParameters();
    try {
      List<Choice> choices = build(solver, problem, floors);
      solver.setSolverSpecificParametersAsString("limits/totalnodes = " + MOST_NODES);
      parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, tolerance);
      MPSolver.ResultStatus status = solver.solve(parameters);
      if (status != MPSolver.ResultStatus.OPTIMAL && status != MPSolver.ResultStatus.FEASIBLE) {
        return Optional.empty();
      }
      int[] openingOf = new int[problem.candidates().size()];
      Arrays.fill(openingOf, BookingSolution.NONE);
      for (Choice choice : choices) {
        if (choice.taken().solutionValue() > 0.5) {
          openingOf[choice.candidate()] = choice.opening();
        }
      }
      return Optional.of(
          new Result(new Assignment(problem, openingOf), solver.objective().bestBound()));
    } finally {
      parameters.delete();
      solver.delete();
    }
  }

  private record Choice(int candidate, int opening, MPVariable taken) {}

  private static List<Choice> build(MPSolver solver, BookingProblem problem, Floors floors) {
    double infinity = MPSolver.infinity();
    MPObjective objective = solver.objective();
    objective.setMaximization();
    MPConstraint filled = solver.makeConstraint(floors.filled(), infinity);
    MPConstraint quota = solver.makeConstraint(floors.firstVisits(), infinity);
    MPConstraint priority = solver.makeConstraint(floors.highPriority(), infinity);
    List<MPConstraint> once =
        problem.candidates().stream().map(c -> solver.makeConstraint(0, 1)).toList();
    List<Choice> choices = new ArrayList<>();
    for (int s = 0; s < problem.openings().size(); s++) {
      BookingProblem.Opening opening = problem.openings().get(s);
      MPVariable used = solver.makeIntVar(0, opening.free() ? 1 : 0, "");
      MPVariable doubled = solver.makeIntVar(0, opening.takesTwo() ? 1 : 0, "");
      filled.setCoefficient(used, 1);
      objective.setCoefficient(doubled, -problem.overbookingCost());
      MPConstraint count = solver.makeConstraint(0, 0);
      count.setCoefficient(used, -1);
      count.setCoefficient(doubled, -1);
      MPConstraint cap = solver.makeConstraint(-infinity, 1);
      if (opening.takesTwo()) {
        cap.setCoefficient(
            doubled, 1 - opening.roomBeside(opening.free() ? 0 : opening.heldShow()));
      }
      if (opening.takesTwo() && opening.free()) {
        MPConstraint usedFirst = solver.makeConstraint(0, 1);
        usedFirst.setCoefficient(used, 1);
        usedFirst.setCoefficient(doubled, -1);
      }
      for (int i = 0; i < once.size(); i++) {
        if (!Double.isNaN(problem.show(i, s))) {
          MPVariable taken = solver.makeBoolVar("");
          choices.add(new Choice(i, s, taken));
          objective.setCoefficient(taken, problem.expectedFee(i, s));
          count.setCoefficient(taken, 1);
          cap.setCoefficient(taken, problem.show(i, s));
          once.get(i).setCoefficient(taken, 1);
          quota.setCoefficient(taken, problem.candidates().get(i).firstVisit() ? 1 : 0);
          priority.setCoefficient(taken, problem.candidates().get(i).highPriority() ? 1 : 0);
        }
      }
    }
    return choices;
  }
}
