table_name: slotwise_actuals
description: One row for each session of the last four weeks that a night forecast.
schema: slotwise
sql: |
  SELECT to_char(date_trunc('week', a.starts_date), 'YYYY-MM-DD') AS week,
    coalesce(p.specialty, 'none given') AS specialty, a.practitioner_id,
    a.forecast_seen, a.actual_seen, a.forecast_wait_minutes, a.actual_wait_minutes,
    a.forecast_overtime_minutes, a.actual_overtime_minutes
  FROM current_session_actuals a
  LEFT JOIN current_practitioners p ON p.practitioner_id = a.practitioner_id
columns:
- column_name: week
  type: TEXT
  verbose_name: Week of
- column_name: specialty
  type: TEXT
  verbose_name: Specialty
- column_name: practitioner_id
  type: TEXT
  verbose_name: Practitioner
- column_name: forecast_seen
  type: DOUBLE PRECISION
- column_name: actual_seen
  type: DOUBLE PRECISION
- column_name: forecast_wait_minutes
  type: DOUBLE PRECISION
- column_name: actual_wait_minutes
  type: DOUBLE PRECISION
- column_name: forecast_overtime_minutes
  type: DOUBLE PRECISION
- column_name: actual_overtime_minutes
  type: DOUBLE PRECISION
metrics:
- metric_name: sessions
  verbose_name: Sessions
  expression: count(*)
  d3format: ',d'
- metric_name: seen_foreseen
  verbose_name: Seen, forecast
  expression: sum(CASE WHEN actual_seen IS NOT NULL THEN forecast_seen END)
  d3format: ',.1f'
- metric_name: seen_found
  verbose_name: Seen, actual
  expression: sum(actual_seen)
  d3format: ',.1f'
- metric_name: wait_minutes_foreseen
  verbose_name: Wait, forecast
  expression: avg(CASE WHEN actual_wait_minutes IS NOT NULL THEN forecast_wait_minutes END)
  d3format: ',.1f'
- metric_name: wait_minutes_found
  verbose_name: Wait, actual
  expression: avg(actual_wait_minutes)
  d3format: ',.1f'
- metric_name: overtime_minutes_foreseen
  verbose_name: Overtime, forecast
  expression: avg(CASE WHEN actual_overtime_minutes IS NOT NULL THEN forecast_overtime_minutes END)
  d3format: ',.1f'
- metric_name: overtime_minutes_found
  verbose_name: Overtime, actual
  expression: avg(actual_overtime_minutes)
  d3format: ',.1f'
uuid: 81ea2577-019d-5689-bff0-7468ac528da5
database_uuid: b060689e-7348-5924-8b39-2acc2a842540
version: 1.0.0
