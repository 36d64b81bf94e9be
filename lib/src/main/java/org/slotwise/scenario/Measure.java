package org.slotwise.scenario;

/** What is counted each time a session is played. */
public enum Measure {
  /** Booked patients who are seen. */
  SEEN,
  /** Those of them who are outpatients, and whose waits count. */
  OUTPATIENTS_SEEN,
  REVENUE,
  /** Minutes waited in all, each from the later of arrival and appointment time. */
  WAIT,
  /** Outpatients who wait longer than the limit. */
  LONG_WAITS,
  /**
   * Minutes that the practitioner waits for someone. Time after the last patient does not count.
   */
  IDLE,
  OVERTIME,
  /** 1 if there is any overtime, otherwise 0. */
  OVERRUN,
  TURNED_AWAY,
  NO_SHOWS,
  LATE_CANCELLATIONS,
  EMERGENCIES_SEEN,
  /** Revenue less the price of waiting, idle time, overtime and patients turned away. */
  NET_VALUE
}
