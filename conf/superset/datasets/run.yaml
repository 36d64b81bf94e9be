table_name: slotwise_run
description: The latest published run.
schema: slotwise
sql: |
  SELECT to_char(run_date, 'YYYY-MM-DD') AS night,
    to_char(first_date, 'YYYY-MM-DD') || ' to ' || to_char(last_date, 'YYYY-MM-DD') AS days_planned,
    planner, fallbacks, rejected_rows, displaced_bookings,
    coalesce(cast(breaches AS text), 'no target set') AS breaches
  FROM current_run
columns:
- column_name: night
  type: TEXT
  verbose_name: Latest night
- column_name: days_planned
  type: TEXT
  verbose_name: Days planned
- column_name: planner
  type: TEXT
  verbose_name: Planner
- column_name: fallbacks
  type: BIGINT
  verbose_name: Practitioners on a fallback plan
- column_name: rejected_rows
  type: BIGINT
  verbose_name: Input rows set aside
- column_name: displaced_bookings
  type: BIGINT
  verbose_name: Bookings lost to closures
- column_name: breaches
  type: TEXT
  verbose_name: Breaches
metrics: []
uuid: c6752515-c779-5944-8299-2fe52752ddd2
database_uuid: b060689e-7348-5924-8b39-2acc2a842540
version: 1.0.0
