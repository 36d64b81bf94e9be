slice_name: Breaches
description: Open requests that are or will be past their target or latest date. It shows no data where no target is set.
viz_type: big_number_total
params:
  viz_type: big_number_total
  metric: late
  y_axis_format: ',d'
  subheader: booked, proposed or waiting
  header_font_size: 0.5
  subheader_font_size: 0.2
uuid: a0f58608-209b-5e3e-9d40-997e1182798f
dataset_uuid: 05b02418-1a86-534f-ad4c-3a1c613d3392
version: 1.0.0
