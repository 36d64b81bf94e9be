slice_name: What became of proposals in the last 28 days
description: The 20 practitioners with most settled proposals.
viz_type: echarts_timeseries_bar
params:
  viz_type: echarts_timeseries_bar
  x_axis: practitioner_id
  metrics:
  - taken
  - other_time
  - declined
  - refused
  - lapsed
  y_axis_format: ',d'
  stack: Stack
  show_legend: true
  rich_tooltip: true
  order_desc: true
  row_limit: 20
  timeseries_limit_metric: settled
  sort_series_type: name
  sort_series_ascending: false
uuid: e3d3a51d-1776-531a-8c7d-1a761fdcb8f8
dataset_uuid: f8bb3eb2-bec7-5661-bbb8-430f6b6cabd6
version: 1.0.0
