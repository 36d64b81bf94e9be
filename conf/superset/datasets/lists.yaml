table_name: slotwise_lists
description: One row for each waiting list, before the latest night's proposals.
schema: slotwise
sql: |
  SELECT coalesce(o.practitioner_id, o.pool || ' (pool)') AS list,
    coalesce(p.specialty, pools.specialty, 'none given') AS specialty, o.practitioner_id,
    o.waiting, o.breaches, o.with_target, o.without_target,
    o.target_list, o.demand_a_week, o.capacity_a_week, o.extra_slots_a_week,
    o.advice, o.expected_breaches, o.expected_breaches_with_plan, o.extra_sessions
  FROM current_list_outlook o
  LEFT JOIN current_practitioners p ON p.practitioner_id = o.practitioner_id
  LEFT JOIN (SELECT pool, min(specialty) AS specialty FROM current_practitioners GROUP BY pool) pools
    ON o.practitioner_id IS NULL AND pools.pool = o.pool
columns:
- column_name: list
  type: TEXT
  verbose_name: List
- column_name: specialty
  type: TEXT
  verbose_name: Specialty
- column_name: practitioner_id
  type: TEXT
  verbose_name: Practitioner
- column_name: waiting
  type: BIGINT
- column_name: breaches
  type: BIGINT
- column_name: with_target
  type: BIGINT
- column_name: without_target
  type: BIGINT
- column_name: target_list
  type: DOUBLE PRECISION
- column_name: demand_a_week
  type: DOUBLE PRECISION
- column_name: capacity_a_week
  type: DOUBLE PRECISION
- column_name: extra_slots_a_week
  type: DOUBLE PRECISION
- column_name: advice
  type: TEXT
  verbose_name: Advice
- column_name: expected_breaches
  type: DOUBLE PRECISION
- column_name: expected_breaches_with_plan
  type: DOUBLE PRECISION
- column_name: extra_sessions
  type: BIGINT
metrics:
- metric_name: to_come
  verbose_name: Breaches to come
  expression: sum(expected_breaches)
  d3format: ',.0f'
- metric_name: to_come_with_plan
  verbose_name: With the plan
  expression: sum(expected_breaches_with_plan)
  d3format: ',.0f'
- metric_name: sessions
  verbose_name: Extra sessions
  expression: sum(extra_sessions)
  d3format: ',d'
- metric_name: requests
  verbose_name: Waiting
  expression: sum(waiting)
  d3format: ',d'
- metric_name: late
  verbose_name: Breaches
  expression: sum(breaches)
  d3format: ',d'
- metric_name: in_time
  verbose_name: In time so far
  expression: sum(with_target - coalesce(breaches, 0))
  d3format: ',d'
- metric_name: no_target
  verbose_name: No target set
  expression: sum(without_target)
  d3format: ',d'
- metric_name: sustainable
  verbose_name: Sustainable list
  expression: sum(target_list)
  d3format: ',.0f'
- metric_name: demand
  verbose_name: Demand a week
  expression: sum(demand_a_week)
  d3format: ',.1f'
- metric_name: capacity
  verbose_name: Capacity a week
  expression: sum(capacity_a_week)
  d3format: ',.1f'
- metric_name: extra_slots
  verbose_name: Extra slots a week
  expression: sum(extra_slots_a_week)
  d3format: ',.1f'
uuid: 05b02418-1a86-534f-ad4c-3a1c613d3392
database_uuid: b060689e-7348-5924-8b39-2acc2a842540
version: 1.0.0
