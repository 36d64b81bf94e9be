package org.slotwise.internal.claims;

import static java.util.Objects.requireNonNull;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.Literal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.diary.Place;
import org.slotwise.internal.model.Levels;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Placement;
import org.slotwise.internal.rules.Cap;
import org.slotwise.internal.rules.Capacity;
import org.slotwise.internal.rules.Limit;
import org.slotwise.internal.solver.OrTools;

/** Asks CP-SAT for places for everyone in a claimant's neighbourhood. */
final class Rearrangement {
  /** What came of a question. */
  enum Answer {
    YES,
    NO,
    UNKNOWN
  }

  /** A model costs as much to set up as this many choices do. */
  private static final int LEAST_CHARGE = 100;

  private static final int STEPS_A_CHOICE = 2000;
  private static final int MOST_CONFLICTS = 2000;

  /** In CP-SAT's own count of its work, which no clock enters. */
  private static final double MOST_SOLVER_WORK = 0.2;

  private static final int MOST_SOLVES = 8;

  private record Choice(Claimant.Visit visit, Place start, BoolVar taken) {}

  private final Board board;
  private final CpModel model = new CpModel();
  private final Map<Claimant.Visit, List<Choice>> choices = new LinkedHashMap<>();

  /** On a yes the lifted claimant is booked. Otherwise nobody has moved. */
  static Answer tryFor(Board board, Claimant root) {
    if (board.work.solverSpent()) {
      return Answer.UNKNOWN;
    }
    int mark = board.mark();
    Neighbourhood near = Neighbourhood.around(board, root);
    Answer answer = Answer.NO;
    if (near.choices().values().stream().noneMatch(List::isEmpty)) {
      OrTools.load();
      answer = new Rearrangement(board, near).solve(Math.max(LEAST_CHARGE, near.size()));
    } else if (!near.whole()) {
      board.work.askSolver(LEAST_CHARGE);
    }
    if (answer != Answer.YES) {
      board.undoTo(mark);
    }
    return answer == Answer.NO && !near.whole() ? Answer.UNKNOWN : answer;
  }

  private Rearrangement(Board board, Neighbourhood near) {
    this.board = board;
    near.choices()
        .forEach(
            (visit, starts) -> {
              List<Choice> own =
                  starts.stream().map(at -> new Choice(visit, at, model.newBoolVar(""))).toList();
              choices.put(visit, own);
              model.addExactlyOne(literals(own));
              own.stream()
                  .filter(one -> one.start() == near.before().get(visit))
                  .forEach(one -> model.addHint(one.taken(), 1));
            });
    oneVisitAPlace();
    courses();
    for (Limit limit : board.diary.limits()) {
      if (limit instanceof Cap cap) {
        byUse(cap).forEach(own -> cap(cap, own));
      } else if (limit instanceof Capacity capacity) {
        byUse(capacity).forEach(own -> capacity(capacity, own));
      }
    }
  }

  private static List<Literal> literals(List<Choice> some) {
    return some.stream().<Literal>map(Choice::taken).toList();
  }

  private List<Choice> all() {
    return choices.values().stream().flatMap(List::stream).toList();
  }

  private Placement placement(Choice choice) {
    return board.placement(choice.visit(), choice.start());
  }

  private void oneVisitAPlace() {
    Map<Place, List<Choice>> takers = new LinkedHashMap<>();
    for (Choice choice : all()) {
      for (Place place : board.run(choice.visit().owner, choice.start())) {
        takers.computeIfAbsent(place, none -> new ArrayList<>()).add(choice);
      }
    }
    takers.forEach(
        (place, own) -> {
          model.addAtMostOne(literals(own));
          for (Place slot : place.made ? place.overlapping() : List.<Place>of()) {
            Stream<Choice> rivals =
                takers.getOrDefault(slot, List.of()).stream()
                    .filter(one -> !Board.mayOverlap(own.get(0).visit(), place, one.visit(), slot));
            model.addAtMostOne(literals(Stream.concat(own.stream(), rivals).toList()));
          }
        });
  }

  /** Each visit needs the next to be with the same member, at one of the course's gaps. */
  private void courses() {
    choices.forEach(
        (visit, own) -> {
          List<Claimant.Visit> visits = visit.owner.visits;
          List<Choice> next =
              visit.number + 1 < visits.size() ? choices.get(visits.get(visit.number + 1)) : null;
          Needs.Course course = visit.owner.demand.course();
          for (Choice choice : next == null ? List.<Choice>of() : own) {
            List<Literal> clause = new ArrayList<>(List.of(choice.taken().not()));
            OptionalInt daily =
                course.daily()
                    ? board.places.workingDay(
                        choice.start().member, choice.start().day, 1, course.mostGap())
                    : OptionalInt.empty();
            for (Choice after : requireNonNull(next)) {
              int gap = after.start().day - choice.start().day;
              if (after.start().member == choice.start().member
                  && gap >= course.leastGap()
                  && gap <= course.mostGap()
                  && (!course.daily() || daily.equals(OptionalInt.of(after.start().day)))) {
                clause.add(after.taken());
              }
            }
            model.addBoolOr(clause);
          }
        });
  }

  private Collection<List<Choice>> byUse(Limit limit) {
    Map<Object, List<Choice>> users = new LinkedHashMap<>();
    for (Choice choice : all()) {
      Object used = limit.concerns(choice.start().member) ? limit.uses(placement(choice)) : null;
      if (used != null) {
        users.computeIfAbsent(used, none -> new ArrayList<>()).add(choice);
      }
    }
    return users.values();
  }

  private void cap(Cap cap, List<Choice> own) {
    Placement any = placement(own.get(0));
    List<Placement> staying = board.diary.using(cap, any);
    BoolVar within = model.newBoolVar("");
    model
        .addLessOrEqual(sum(own), Math.max(0, cap.room(any) - staying.size()))
        .onlyEnforceIf(within);
    boolean bound = !staying.stream().allMatch(cap::mayPass);
    own.stream()
        .filter(one -> bound || !cap.mayPass(placement(one)))
        .forEach(one -> model.addImplication(one.taken(), within));
  }

  /** One bound for each stretch of time in which no choice starts or ends. */
  private void capacity(Capacity capacity, List<Choice> own) {
    Placement any = placement(own.get(0));
    Levels.Sum staying = new Levels.Sum();
    board.diary.using(capacity, any).forEach(one -> staying.add(one.span(), 1));
    Levels room = capacity.room(any).less(staying.levels());
    List<Slot> spans = own.stream().map(one -> placement(one).span()).toList();
    int[] edges =
        spans.stream()
            .flatMapToInt(span -> IntStream.of(Levels.from(span), Levels.to(span)))
            .distinct()
            .sorted()
            .toArray();
    for (int e = 1; e < edges.length; e++) {
      int from = edges[e - 1];
      List<Choice> there =
          IntStream.range(0, own.size())
              .filter(c -> Levels.from(spans.get(c)) <= from && from < Levels.to(spans.get(c)))
              .mapToObj(own::get)
              .toList();
      if (!there.isEmpty()) {
        model.addLessOrEqual(sum(there), room.least(from, edges[e]));
      }
    }
  }

  private static LinearExpr sum(List<Choice> some) {
    return LinearExpr.sum(literals(some).toArray(Literal[]::new));
  }

  /** Other limits enter the model only once an answer has broken them. */
  private Answer solve(int charge) {
    for (int round = 0; round < MOST_SOLVES; round++) {
      board.work.askSolver(charge);
      board.work.spend((long) STEPS_A_CHOICE * charge);
      CpSolver solver = new CpSolver();
      solver
          .getParameters()
          .setNumWorkers(1)
          .setMaxNumberOfConflicts(MOST_CONFLICTS)
          .setMaxDeterministicTime(MOST_SOLVER_WORK)
          .setCpModelProbingLevel(0)
          .setSymmetryLevel(0)
          .setMaxPresolveIterations(1)
          .setLinearizationLevel(2)
          .setCatchSigintSignal(false);
      CpSolverStatus status = solver.solve(model);
      if (status != CpSolverStatus.OPTIMAL && status != CpSolverStatus.FEASIBLE) {
        return status == CpSolverStatus.INFEASIBLE ? Answer.NO : Answer.UNKNOWN;
      }
      if (enter(all().stream().filter(one -> solver.booleanValue(one.taken())).toList())) {
        return Answer.YES;
      }
    }
    return Answer.UNKNOWN;
  }

  private boolean enter(List<Choice> answer) {
    int mark = board.mark();
    boolean whole = true;
    for (Choice choice : answer) {
      if (!board.put(choice.visit(), choice.start())) {
        forbid(choice, answer);
        whole = false;
      }
    }
    if (!whole) {
      board.undoTo(mark);
    }
    return whole;
  }

  /** Forbids the choice together with those that a limit refused it for. */
  private void forbid(Choice refused, List<Choice> answer) {
    Placement placement = placement(refused);
    Limit limit = board.diary.refusing(placement).orElse(null);
    List<Claimant.Visit> others =
        limit == null
            ? List.copyOf(choices.keySet())
            : board.visitsOf(board.diary.using(limit, placement));
    model.addBoolOr(
        answer.stream()
            .filter(one -> one.equals(refused) || others.contains(one.visit()))
            .map(one -> one.taken().not())
            .toList());
    for (Claimant.Visit other : others) {
      if (limit != null && choices.containsKey(other)) {
        keepApart(limit, refused.visit(), other);
      }
    }
  }

  /** Two visits that clashed once could do so at other times too. */
  private void keepApart(Limit limit, Claimant.Visit one, Claimant.Visit other) {
    for (Choice mine : requireNonNull(choices.get(one))) {
      Placement placement = placement(mine);
      Object used = limit.uses(placement);
      for (Choice theirs : requireNonNull(choices.get(other))) {
        if (used != null
            && Math.abs(mine.start().day - theirs.start().day) <= 1
            && used.equals(limit.uses(placement(theirs)))
            && !limit.admits(placement, List.of(placement(theirs)))) {
          model.addImplication(mine.taken(), theirs.taken().not());
        }
      }
    }
  }
}
