table_name: slotwise_futures
description: One row for each waiting list, kind of slot and week of the latest forecast.
schema: slotwise
sql: |
  SELECT coalesce(p.specialty, pools.specialty, 'none given') AS specialty, o.practitioner_id, o.week,
    o.waiting, o.waiting_low, o.waiting_high,
    o.waiting_with_plan, o.waiting_with_plan_low, o.waiting_with_plan_high,
    o.past_target, o.past_target_low, o.past_target_high,
    o.past_target_with_plan, o.past_target_with_plan_low, o.past_target_with_plan_high
  FROM current_list_forecast o
  LEFT JOIN current_practitioners p ON p.practitioner_id = o.practitioner_id
  LEFT JOIN (SELECT pool, min(specialty) AS specialty FROM current_practitioners GROUP BY pool) pools
    ON o.practitioner_id IS NULL AND pools.pool = o.pool
columns:
- column_name: specialty
  type: TEXT
  verbose_name: Specialty
- column_name: practitioner_id
  type: TEXT
  verbose_name: Practitioner
- column_name: week
  type: DATE
  verbose_name: Week
  is_dttm: true
- column_name: waiting
  type: DOUBLE PRECISION
- column_name: waiting_low
  type: DOUBLE PRECISION
- column_name: waiting_high
  type: DOUBLE PRECISION
- column_name: waiting_with_plan
  type: DOUBLE PRECISION
- column_name: waiting_with_plan_low
  type: DOUBLE PRECISION
- column_name: waiting_with_plan_high
  type: DOUBLE PRECISION
- column_name: past_target
  type: DOUBLE PRECISION
- column_name: past_target_low
  type: DOUBLE PRECISION
- column_name: past_target_high
  type: DOUBLE PRECISION
- column_name: past_target_with_plan
  type: DOUBLE PRECISION
- column_name: past_target_with_plan_low
  type: DOUBLE PRECISION
- column_name: past_target_with_plan_high
  type: DOUBLE PRECISION
metrics:
- metric_name: all_waiting
  verbose_name: As it is
  expression: sum(waiting)
  d3format: ',.0f'
- metric_name: all_waiting_low
  verbose_name: As it is, low
  expression: sum(waiting_low)
  d3format: ',.0f'
- metric_name: all_waiting_high
  verbose_name: As it is, high
  expression: sum(waiting_high)
  d3format: ',.0f'
- metric_name: all_waiting_with_plan
  verbose_name: With the plan
  expression: sum(waiting_with_plan)
  d3format: ',.0f'
- metric_name: all_waiting_with_plan_low
  verbose_name: With the plan, low
  expression: sum(waiting_with_plan_low)
  d3format: ',.0f'
- metric_name: all_waiting_with_plan_high
  verbose_name: With the plan, high
  expression: sum(waiting_with_plan_high)
  d3format: ',.0f'
- metric_name: all_past_target
  verbose_name: As it is
  expression: sum(past_target)
  d3format: ',.0f'
- metric_name: all_past_target_low
  verbose_name: As it is, low
  expression: sum(past_target_low)
  d3format: ',.0f'
- metric_name: all_past_target_high
  verbose_name: As it is, high
  expression: sum(past_target_high)
  d3format: ',.0f'
- metric_name: all_past_target_with_plan
  verbose_name: With the plan
  expression: sum(past_target_with_plan)
  d3format: ',.0f'
- metric_name: all_past_target_with_plan_low
  verbose_name: With the plan, low
  expression: sum(past_target_with_plan_low)
  d3format: ',.0f'
- metric_name: all_past_target_with_plan_high
  verbose_name: With the plan, high
  expression: sum(past_target_with_plan_high)
  d3format: ',.0f'
uuid: 2e9dda6f-534f-5a42-b1a3-f7dc98ba02af
database_uuid: b060689e-7348-5924-8b39-2acc2a842540
version: 1.0.0
