package org.slotwise.internal.futures;

import static java.util.Objects.requireNonNullElse;
import static org.slotwise.internal.futures.Claimant.NEVER;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.SharedStateDiscreteSampler;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.demand.Arrivals;
import org.slotwise.internal.demand.RequestKind;
import org.slotwise.internal.outlook.WorkingDays;
import org.slotwise.scenario.Streams;

/** The new requests of one flow, day by day. */
final class Callers {

  private static final int GUIDES_A_KIND = 8;

  /** Its dates count from the day of asking. */
  private record Like(Track track, RequestKind kind, int readyDays, int targetDays) {}

  private final Like[] mix;
  private final Arrivals.Flow flow;
  private SharedStateDiscreteSampler who;
  private UniformRandomProvider random = Streams.open(0);
  private double aWeek;
  private @Nullable DiscreteSampler howMany;

  Callers(Arrivals.Flow flow, Routes routes, Track[] tracks) {
    mix =
        flow.mix().stream()
            .map(
                one ->
                    new Like(
                        tracks[routes.numberOf(one.kind())],
                        one.kind(),
                        one.readyDays(),
                        requireNonNullElse(one.targetDays(), NEVER)))
            .toArray(Like[]::new);
    this.flow = flow;
    who = GuideTableDiscreteSampler.of(random, flow.shares(), GUIDES_A_KIND);
  }

  /** Starts a future that has so many requests in a week. */
  void begin(double rate, UniformRandomProvider chance) {
    aWeek = rate;
    random = chance;
    who = who.withUniformRandomProvider(chance);
    howMany = null;
  }

  /** Puts a working day's requests in their queues. */
  void call(int day, Waiters waiters, Queues queues) {
    if (howMany == null || (day % 7 == 0 && flow.dispersion() > 1)) {
      howMany = aDay();
    }
    for (int count = howMany.sample(); count > 0; count--) {
      Like like = mix[who.sample()];
      Claimant one = waiters.add(like.track());
      one.ask(
          like.kind(),
          day,
          Math.min(NEVER, day + like.readyDays()),
          Math.max(-NEVER, Math.min(NEVER, day + like.targetDays())));
      queues.join(one);
    }
  }

  private DiscreteSampler aDay() {
    double rate = flow.inAWeek(aWeek, random);
    return rate < 1e-9 ? () -> 0 : PoissonSampler.of(random, rate / WorkingDays.A_WEEK);
  }
}
