slice_name: Demand against capacity
description: The extra slots would bring a list to its sustainable size in 26 weeks.
viz_type: table
params:
  viz_type: table
  query_mode: aggregate
  groupby:
  - list
  metrics:
  - requests
  - late
  - no_target
  - sustainable
  - demand
  - capacity
  - extra_slots
  timeseries_limit_metric: late
  order_desc: true
  row_limit: 1000
  show_cell_bars: false
  color_pn: false
uuid: 521bf3f5-8d68-5335-8cc4-d1ab040109d1
dataset_uuid: 05b02418-1a86-534f-ad4c-3a1c613d3392
version: 1.0.0
