slice_name: What each list needs
description: The table capacity_plan has the steps week by week.
viz_type: table
params:
  viz_type: table
  query_mode: aggregate
  groupby:
  - advice
  metrics:
  - to_come
  - to_come_with_plan
  - sessions
  timeseries_limit_metric: to_come
  order_desc: true
  row_limit: 1000
  show_cell_bars: false
  color_pn: false
uuid: bfa0e570-6b97-5985-bfa0-5081e8a9e9a0
dataset_uuid: 05b02418-1a86-534f-ad4c-3a1c613d3392
version: 1.0.0
