slice_name: Open requests, by list
description: The 20 longest lists, with their booked requests.
viz_type: echarts_timeseries_bar
params:
  viz_type: echarts_timeseries_bar
  x_axis: list
  metrics:
  - late
  - in_time
  - no_target
  y_axis_format: ',d'
  stack: Stack
  show_legend: true
  rich_tooltip: true
  order_desc: true
  row_limit: 20
  timeseries_limit_metric: requests
  sort_series_type: name
  sort_series_ascending: true
uuid: ac3ee84a-1128-5cac-8703-d0fdee957f0e
dataset_uuid: 05b02418-1a86-534f-ad4c-3a1c613d3392
version: 1.0.0
