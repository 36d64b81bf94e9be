slice_name: Past target, week by week
description: Eight futures in ten lie between a list's low and high. Added up over several lists, the band is wider than that.
viz_type: echarts_timeseries_line
params:
  viz_type: echarts_timeseries_line
  x_axis: week
  metrics:
  - all_past_target
  - all_past_target_low
  - all_past_target_high
  - all_past_target_with_plan
  - all_past_target_with_plan_low
  - all_past_target_with_plan_high
  y_axis_format: ',d'
  show_legend: true
  rich_tooltip: true
  row_limit: 1000
  x_axis_time_format: '%d %b'
  sort_series_type: name
  sort_series_ascending: true
uuid: 86b1852c-9aa3-5c99-b025-1e7840419567
dataset_uuid: 2e9dda6f-534f-5a42-b1a3-f7dc98ba02af
version: 1.0.0
