package org.slotwise.jobs.generate;

import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.slotwise.scenario.Distribution;
import org.slotwise.scenario.QuantileTable;

/** A synthetic patient. Two groups differ in how often they miss, for auditing fairness. */
record Person(
    String id,
    int age,
    String sex,
    String diagnosis,
    String group,
    int distanceKm,
    Temperament temperament) {
  private static final List<String> DIAGNOSES =
      List.of(
          "I10", "E11", "M54", "J45", "F32", "K21", "F41", "M17", "E78", "G43", "L20", "I48", "N39",
          "J44", "R10", "H52", "E03", "D50", "F10", "C50");
  private static final Distribution STANDARD = new Distribution.Normal(0, 1);

  static Person of(Blueprint blueprint, long number) {
    UniformRandomProvider random = blueprint.stream("patient", number);
    int age = (int) Math.max(1, Math.min(95, 48 + 21 * normal(random)));
    double rank = random.nextDouble();
    int diagnosis = (int) (DIAGNOSES.size() * rank * rank);
    boolean remote = random.nextDouble() < 0.48;
    int distance = (int) Math.round(StrictMath.exp((remote ? 2.7 : 1.5) + 0.55 * normal(random)));
    double logOdds =
        1.33
            + (remote ? -0.57 : 0.57)
            + 0.5 * normal(random)
            - 0.45 * StrictMath.exp(-Math.pow((age - 25) / 12.0, 2))
            + 0.006 * (age - 48)
            + 0.2 * normal(blueprint.stream("diagnosis", diagnosis));
    double leadSlope = (age < 40 ? 0.4 : 0.22) + 0.08 * normal(random);
    double ownMorning = 0.2 * normal(random);
    double ownEdge = 0.05 * normal(random);
    boolean female = random.nextDouble() < 0.56;
    SlotEffect effect = blueprint.slotEffect();
    double slots = effect == SlotEffect.NONE ? 0 : 1;
    double morning = 0.3 * effect.leaning(age, distance, diagnosis, female);
    double edge = effect.missesEdgesOfWeek(age, distance, diagnosis, female) ? 0.25 : 0.05;
    Temperament temperament =
        new Temperament(
            rounded(logOdds + blueprint.keenness()),
            rounded(leadSlope),
            rounded(slots * (morning + ownMorning)),
            rounded(slots * (edge + ownEdge)));
    return new Person(
        "P" + StringUtils.leftPad(String.valueOf(number), 7, '0'),
        age,
        female ? "F" : "M",
        DIAGNOSES.get(diagnosis),
        remote ? "B" : "A",
        distance,
        temperament);
  }

  static double normal(UniformRandomProvider random) {
    return STANDARD.quantile(QuantileTable.uniform(random.nextLong()));
  }

  private static double rounded(double value) {
    return Math.round(value * 1000) / 1000.0;
  }

  /** The columns that visits and the waiting list share. */
  String traits() {
    return age + "," + sex + "," + diagnosis + "," + group + "," + distanceKm;
  }
}
