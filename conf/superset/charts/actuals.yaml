slice_name: Forecast and actual, by week
description: Waits and overtime are minutes a session. Each pair is for the sessions whose visits show it.
viz_type: table
params:
  viz_type: table
  query_mode: aggregate
  groupby:
  - week
  metrics:
  - sessions
  - seen_foreseen
  - seen_found
  - wait_minutes_foreseen
  - wait_minutes_found
  - overtime_minutes_foreseen
  - overtime_minutes_found
  timeseries_limit_metric: sessions
  order_desc: true
  row_limit: 1000
  show_cell_bars: false
  color_pn: false
uuid: 792213ae-499c-583b-85b4-0b04ff3f25fe
dataset_uuid: 81ea2577-019d-5689-bff0-7468ac528da5
version: 1.0.0
