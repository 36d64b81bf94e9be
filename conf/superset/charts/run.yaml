slice_name: The latest run
description: 'Check the date first: after a failed night, the dashboard still shows the night before.'
viz_type: table
params:
  viz_type: table
  query_mode: raw
  all_columns:
  - night
  - days_planned
  - planner
  - fallbacks
  - rejected_rows
  - displaced_bookings
  - breaches
  order_by_cols: []
  row_limit: 100
  show_cell_bars: false
  color_pn: false
  column_config: {}
uuid: 03d8fceb-fb02-5555-b6e8-7215f57229c3
dataset_uuid: c6752515-c779-5944-8299-2fe52752ddd2
version: 1.0.0
