table_name: slotwise_uptake
description: One row for each proposal whose fate became known in the 28 days up to the latest night.
schema: slotwise
sql: |
  SELECT coalesce(p.specialty, 'none given') AS specialty, u.practitioner_id, u.result
  FROM published_uptake u
  JOIN current_run r ON u.run_date > r.run_date - 28
  LEFT JOIN current_practitioners p ON p.practitioner_id = u.practitioner_id
columns:
- column_name: specialty
  type: TEXT
  verbose_name: Specialty
- column_name: practitioner_id
  type: TEXT
  verbose_name: Practitioner
- column_name: result
  type: TEXT
metrics:
- metric_name: settled
  verbose_name: Proposals
  expression: count(*)
  d3format: ',d'
- metric_name: taken_share
  verbose_name: Taken up
  expression: avg(CASE WHEN result = 'taken' THEN 1.0 ELSE 0 END)
  d3format: .0%
- metric_name: taken
  verbose_name: Taken
  expression: count(*) FILTER (WHERE result = 'taken')
  d3format: ',d'
- metric_name: other_time
  verbose_name: Another time
  expression: count(*) FILTER (WHERE result = 'other_time')
  d3format: ',d'
- metric_name: declined
  verbose_name: Declined
  expression: count(*) FILTER (WHERE result = 'declined')
  d3format: ',d'
- metric_name: refused
  verbose_name: Refused by the desk
  expression: count(*) FILTER (WHERE result = 'refused')
  d3format: ',d'
- metric_name: lapsed
  verbose_name: Lapsed
  expression: count(*) FILTER (WHERE result = 'lapsed')
  d3format: ',d'
uuid: f8bb3eb2-bec7-5661-bbb8-430f6b6cabd6
database_uuid: b060689e-7348-5924-8b39-2acc2a842540
version: 1.0.0
