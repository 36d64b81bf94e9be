slice_name: Calls for the desk
description: The fees rest on the assumed effect of a call, outreach.call_effect.
viz_type: table
params:
  viz_type: table
  query_mode: aggregate
  groupby:
  - practitioner_id
  metrics:
  - calls
  - risk
  - fees_saved
  timeseries_limit_metric: calls
  order_desc: true
  row_limit: 1000
  show_cell_bars: false
  color_pn: false
uuid: ffcbcb20-832e-528e-97a8-00a4488ce0fc
dataset_uuid: fe2f53ba-e9fc-5d47-a706-7f6d088b6a49
version: 1.0.0
