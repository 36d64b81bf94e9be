package org.slotwise.internal.calendar;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Slot;
import org.slotwise.planning.Clinic;

class FreeTimeTest {
  private static Slot slot(Random random) {
    return new Slot(
        Clinic.at(0, "22:00").plusMinutes(5L * random.nextInt(60)),
        5 + 5 * random.nextInt(random.nextInt(8) == 0 ? 40 : 4));
  }

  @Test
  void itFindsTheBookingsThatAskingEachWouldFind() {
    Random random = new Random(1);
    for (int day = 0; day < 200; day++) {
      List<Booking> bookings =
          Stream.generate(() -> new Booking(slot(random), null, random.nextDouble()))
              .limit(random.nextInt(12))
              .toList();
      FreeTime time = new FreeTime(bookings);
      for (Slot asked : Stream.generate(() -> slot(random)).limit(20).toList()) {
        List<Booking> expected =
            bookings.stream().filter(one -> one.slot().overlaps(asked)).toList();

        assertThat(time.inTheWay(asked)).isEqualTo(expected);
        assertThat(time.free(asked)).isEqualTo(expected.isEmpty());
      }
    }
  }
}
