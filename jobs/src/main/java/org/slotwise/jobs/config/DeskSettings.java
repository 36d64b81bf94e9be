package org.slotwise.jobs.config;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import org.apache.commons.codec.digest.HmacAlgorithms;
import org.apache.commons.codec.digest.HmacUtils;
import org.slotwise.internal.outlook.WorkingDays;

/**
 * The {@code outreach} and {@code standby} blocks.
 *
 * @param callEffect the share of no-shows that a call is assumed to prevent
 * @param acceptance the chance, also assumed, that one patient on standby takes a gap
 * @param day the first working day on which the desk has the run's lists
 * @param leastGain the fees that a call must be expected to save
 */
public record DeskSettings(
    int capacity,
    int workingDaysAhead,
    int coolDownDays,
    double controlShare,
    String controlKey,
    double callEffect,
    int holdDays,
    int standbyDays,
    int standbyPatients,
    double acceptance,
    LocalDate day,
    double leastGain)
    implements Serializable {

  private static final double MOST_CONTROL_SHARE = 0.9;

  private static final double LEAST_SHARE_OF_A_FEE = 0.02;

  /** Takes the run date, and the time on the clinic's clock at which the run starts. */
  static DeskSettings read(Fields root, LocalDate date, LocalDateTime now) {
    Fields outreach = root.get("outreach");
    Fields standby = root.get("standby");
    outreach.only(
        "capacity",
        "working_days_ahead",
        "cool_down_days",
        "control_share",
        "control_key",
        "call_effect",
        "hold_days",
        "same_day",
        "least_gain");
    standby.only("working_days_ahead", "patients", "acceptance");
    double share = outreach.get("control_share").probability();
    if (share > MOST_CONTROL_SHARE) {
      throw outreach.get("control_share").mistake("a share from 0 to " + MOST_CONTROL_SHARE);
    }
    double effect = outreach.get("call_effect").probability();
    if (effect == 0) {
      throw outreach.get("call_effect").mistake("a share above 0, up to 1");
    }
    boolean sameDay =
        outreach
            .find("same_day")
            .map(Fields::flag)
            .orElse(now.toLocalDate().equals(date) && now.toLocalTime().isBefore(LocalTime.NOON));
    return new DeskSettings(
        outreach.get("capacity").between(0, 100_000),
        outreach.get("working_days_ahead").between(1, 60),
        outreach.get("cool_down_days").between(0, 366),
        share,
        outreach.get("control_key").text(),
        effect,
        outreach.get("hold_days").between(0, 366),
        standby.get("working_days_ahead").between(0, 20),
        standby.get("patients").between(0, 100),
        standby.get("acceptance").probability(),
        WorkingDays.after(sameDay ? date.minusDays(1) : date, 1),
        outreach
            .find("least_gain")
            .map(Fields::nonNegative)
            .orElse(LEAST_SHARE_OF_A_FEE * root.get("prices").get("follow_up").nonNegative()));
  }

  /** Whether a patient is set aside. Raising the share only adds patients. */
  public boolean control(String patient) {
    if (controlShare == 0) {
      return false;
    }
    byte[] hash =
        new HmacUtils(HmacAlgorithms.HMAC_SHA_256, "outreach " + controlKey).hmac(patient);
    return (ByteBuffer.wrap(hash).getLong() >>> 11) * 0x1p-53 < controlShare;
  }
}
