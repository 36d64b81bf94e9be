dashboard_title: Slotwise
slug: slotwise
published: true
css: ''
uuid: b291f501-9751-54a0-b3e6-b9e4bb89aadf
version: 1.0.0
metadata:
  cross_filters_enabled: false
  color_scheme: supersetColors
  label_colors:
    late: '#D9730D'
    in_time: '#9CC3E0'
    no_target: '#C9CED3'
    booked_fill: '#2B6A9B'
    proposed_fill: '#9CC3E0'
    gain: '#2B6A9B'
    taken: '#2B6A9B'
    other_time: '#9CC3E0'
    declined: '#D9730D'
    refused: '#7A4FA3'
    lapsed: '#A6ADB4'
    all_waiting: '#D9730D'
    all_waiting_low: '#F3C89C'
    all_waiting_high: '#F3C89C'
    all_waiting_with_plan: '#2B6A9B'
    all_waiting_with_plan_low: '#9CC3E0'
    all_waiting_with_plan_high: '#9CC3E0'
    all_past_target: '#D9730D'
    all_past_target_low: '#F3C89C'
    all_past_target_high: '#F3C89C'
    all_past_target_with_plan: '#2B6A9B'
    all_past_target_with_plan_low: '#9CC3E0'
    all_past_target_with_plan_high: '#9CC3E0'
    predicted_share: '#2B6A9B'
    actual_share: '#D9730D'
  native_filter_configuration:
  - id: NATIVE_FILTER-specialty
    name: Specialty
    type: NATIVE_FILTER
    filterType: filter_select
    targets:
    - datasetUuid: 217498b8-634e-5d83-94d0-0d3abee8f587
      column:
        name: specialty
    controlValues:
      multiSelect: true
      enableEmptyFilter: false
      defaultToFirstItem: false
      searchAllOptions: false
      inverseSelection: false
    defaultDataMask:
      extraFormData: {}
      filterState: {}
      ownState: {}
    cascadeParentIds: []
    scope:
      rootPath:
      - ROOT_ID
      excluded:
      - 1
      - 16
      - 17
      - 18
  - id: NATIVE_FILTER-practitioner
    name: Practitioner
    type: NATIVE_FILTER
    filterType: filter_select
    targets:
    - datasetUuid: 217498b8-634e-5d83-94d0-0d3abee8f587
      column:
        name: practitioner_id
    controlValues:
      multiSelect: true
      enableEmptyFilter: false
      defaultToFirstItem: false
      searchAllOptions: false
      inverseSelection: false
    defaultDataMask:
      extraFormData: {}
      filterState: {}
      ownState: {}
    cascadeParentIds:
    - NATIVE_FILTER-specialty
    scope:
      rootPath:
      - ROOT_ID
      excluded:
      - 1
      - 16
      - 17
      - 18
position:
  DASHBOARD_VERSION_KEY: v2
  ROOT_ID:
    id: ROOT_ID
    type: ROOT
    children:
    - GRID_ID
  GRID_ID:
    id: GRID_ID
    type: GRID
    parents:
    - ROOT_ID
    children:
    - ROW-totals
    - ROW-run
    - HEADER-ahead
    - ROW-advice
    - ROW-futures
    - HEADER-lists
    - ROW-lists
    - HEADER-sessions
    - ROW-sessions
    - ROW-actuals
    - HEADER-gain
    - ROW-gain
    - HEADER-desk
    - ROW-desk
    - HEADER-model
    - ROW-model
  ROW-totals:
    id: ROW-totals
    type: ROW
    parents:
    - ROOT_ID
    - GRID_ID
    children:
    - CHART-waiting
    - CHART-breaches
    - CHART-proposed
    - CHART-fill
    - CHART-gain
    - CHART-taken
    meta:
      background: BACKGROUND_TRANSPARENT
  CHART-waiting:
    id: CHART-waiting
    type: CHART
    parents:
    - ROOT_ID
    - GRID_ID
    - ROW-totals
    children: []
    meta:
      chartId: 2
      uuid: 96bdc19e-2e59-56dd-8e3f-6e3aaabf5321
      sliceName: Waiting
      width: 2
      height: 18
  CHART-breaches:
    id: CHART-breaches
    type: CHART
    parents:
    - ROOT_ID
    - GRID_ID
    - ROW-totals
    children: []
    meta:
      chartId: 3
      uuid: a0f58608-209b-5e3e-9d40-997e1182798f
      sliceName: Breaches
      width: 2
      height: 18
  CHART-proposed:
    id: CHART-proposed
    type: CHART
    parents:
    - ROOT_ID
    - GRID_ID
    - ROW-totals
    children: []
    meta:
      chartId: 4
      uuid: ad2c1d35-7a9c-56cd-a894-79e5bc4141b9
      sliceName: Proposed
      width: 2
      height: 18
  CHART-fill:
    id: CHART-fill
    type: CHART
    parents:
    - ROOT_ID
    - GRID_ID
    - ROW-totals
    children: []
    meta:
      chartId: 5
      uuid: 7020f092-b3b5-5f45-ad16-b0c1ca9d6944
      sliceName: Fill
      width: 2
      height: 18
  CHART-gain:
    id: CHART-gain
    type: CHART
    parents:
    - ROOT_ID
    - GRID_ID
    - ROW-totals
    children: []
    meta:
      chartId: 6
      uuid: 7f475852-1478-54b7-a532-2964cbe146ae
      sliceName: Net gain
      width: 2
      height: 18
  CHART-taken:
    id: CHART-taken
    type: CHART
    parents:
    - ROOT_ID
    - GRID_ID
    - ROW-totals
    children: []
    meta:
      chartId: 7
      uuid: f5662f7c-65d6-5295-b013-2df551929213
      sliceName: Taken up
      width: 2
      height: 18
  ROW-run:
    id: ROW-run
    type: ROW
    parents:
    - ROOT_ID
    - GRID_ID
    children:
    - CHART-run
    meta:
      background: BACKGROUND_TRANSPARENT
  CHART-run:
    id: CHART-run
    type: CHART
    parents:
    - ROOT_ID
    - GRID_ID
    - ROW-run
    children: []
    meta:
      chartId: 1
      uuid: 03d8fceb-fb02-5555-b6e8-7215f57229c3
      sliceName: The latest run
      width: 12
      height: 16
  HEADER-ahead:
    id: HEADER-ahead
    type: HEADER
    parents:
    - ROOT_ID
    - GRID_ID
    children: []
    meta:
      text: The months ahead
      headerSize: SMALL_HEADER
      background: BACKGROUND_TRANSPARENT
  ROW-advice:
    id: ROW-advice
    type: ROW
    parents:
    - ROOT_ID
    - GRID_ID
    children:
    - CHART-advice
    meta:
      background: BACKGROUND_TRANSPARENT
  CHART-advice:
    id: CHART-advice
    type: CHART
    parents:
    - ROOT_ID
    - GRID_ID
    - ROW-advice
    children: []
    meta:
      chartId: 19
      uuid: bfa0e570-6b97-5985-bfa0-5081e8a9e9a0
      sliceName: What each list needs
      width: 12
      height: 32
  ROW-futures:
    id: ROW-futures
    type: ROW
    parents:
    - ROOT_ID
    - GRID_ID
    children:
    - CHART-future_waiting
    - CHART-future_past_target
    meta:
      background: BACKGROUND_TRANSPARENT
  CHART-future_waiting:
    id: CHART-future_waiting
    type: CHART
    parents:
    - ROOT_ID
    - GRID_ID
    - ROW-futures
    children: []
    meta:
      chartId: 20
      uuid: e848b3c0-2eb7-5f56-a458-b2fc924c504b
      sliceName: Waiting, week by week
      width: 6
      height: 40
  CHART-future_past_target:
    id: CHART-future_past_target
    type: CHART
    parents:
    - ROOT_ID
    - GRID_ID
    - ROW-futures
    children: []
    meta:
      chartId: 21
      uuid: 86b1852c-9aa3-5c99-b025-1e7840419567
      sliceName: Past target, week by week
      width: 6
      height: 40
  HEADER-lists:
    id: HEADER-lists
    type: HEADER
    parents:
    - ROOT_ID
    - GRID_ID
    children: []
    meta:
      text: Lists against target
      headerSize: SMALL_HEADER
      background: BACKGROUND_TRANSPARENT
  ROW-lists:
    id: ROW-lists
    type: ROW
    parents:
    - ROOT_ID
    - GRID_ID
    children:
    - CHART-lists
    - CHART-capacity
    meta:
      background: BACKGROUND_TRANSPARENT
  CHART-lists:
    id: CHART-lists
    type: CHART
    parents:
    - ROOT_ID
    - GRID_ID
    - ROW-lists
    children: []
    meta:
      chartId: 8
      uuid: ac3ee84a-1128-5cac-8703-d0fdee957f0e
      sliceName: Open requests, by list
      width: 5
      height: 32
  CHART-capacity:
    id: CHART-capacity
    type: CHART
    parents:
    - ROOT_ID
    - GRID_ID
    - ROW-lists
    children: []
    meta:
      chartId: 9
      uuid: 521bf3f5-8d68-5335-8cc4-d1ab040109d1
      sliceName: Demand against capacity
      width: 7
      height: 32
  HEADER-sessions:
    id: HEADER-sessions
    type: HEADER
    parents:
    - ROOT_ID
    - GRID_ID
    children: []
    meta:
      text: The coming sessions
      headerSize: SMALL_HEADER
      background: BACKGROUND_TRANSPARENT
  ROW-sessions:
    id: ROW-sessions
    type: ROW
    parents:
    - ROOT_ID
    - GRID_ID
    children:
    - CHART-fill_by_day
    - CHART-overrun
    meta:
      background: BACKGROUND_TRANSPARENT
  CHART-fill_by_day:
    id: CHART-fill_by_day
    type: CHART
    parents:
    - ROOT_ID
    - GRID_ID
    - ROW-sessions
    children: []
    meta:
      chartId: 10
      uuid: 584caf0f-8cd1-5431-accb-85ce40e4bcd9
      sliceName: Fill, by day
      width: 5
      height: 37
  CHART-overrun:
    id: CHART-overrun
    type: CHART
    parents:
    - ROOT_ID
    - GRID_ID
    - ROW-sessions
    children: []
    meta:
      chartId: 11
      uuid: b820bf3b-5d17-5a37-bd98-23e15ff98343
      sliceName: Sessions most likely to overrun
      width: 7
      height: 37
  ROW-actuals:
    id: ROW-actuals
    type: ROW
    parents:
    - ROOT_ID
    - GRID_ID
    children:
    - CHART-actuals
    meta:
      background: BACKGROUND_TRANSPARENT
  CHART-actuals:
    id: CHART-actuals
    type: CHART
    parents:
    - ROOT_ID
    - GRID_ID
    - ROW-actuals
    children: []
    meta:
      chartId: 22
      uuid: 792213ae-499c-583b-85b4-0b04ff3f25fe
      sliceName: Forecast and actual, by week
      width: 12
      height: 24
  HEADER-gain:
    id: HEADER-gain
    type: HEADER
    parents:
    - ROOT_ID
    - GRID_ID
    children: []
    meta:
      text: The plan's gain
      headerSize: SMALL_HEADER
      background: BACKGROUND_TRANSPARENT
  ROW-gain:
    id: ROW-gain
    type: ROW
    parents:
    - ROOT_ID
    - GRID_ID
    children:
    - CHART-gain_by_practitioner
    - CHART-gain_by_specialty
    meta:
      background: BACKGROUND_TRANSPARENT
  CHART-gain_by_practitioner:
    id: CHART-gain_by_practitioner
    type: CHART
    parents:
    - ROOT_ID
    - GRID_ID
    - ROW-gain
    children: []
    meta:
      chartId: 12
      uuid: 7abd0f6b-30da-5dfa-b8b2-3f8a5d8b0c5e
      sliceName: Net gain, by practitioner
      width: 5
      height: 30
  CHART-gain_by_specialty:
    id: CHART-gain_by_specialty
    type: CHART
    parents:
    - ROOT_ID
    - GRID_ID
    - ROW-gain
    children: []
    meta:
      chartId: 13
      uuid: 2c5dd265-1e9d-53d8-9cb8-fd051e60c6d5
      sliceName: The plan against first-available
      width: 7
      height: 30
  HEADER-desk:
    id: HEADER-desk
    type: HEADER
    parents:
    - ROOT_ID
    - GRID_ID
    children: []
    meta:
      text: Uptake and outreach
      headerSize: SMALL_HEADER
      background: BACKGROUND_TRANSPARENT
  ROW-desk:
    id: ROW-desk
    type: ROW
    parents:
    - ROOT_ID
    - GRID_ID
    children:
    - CHART-uptake
    - COLUMN-outreach
    meta:
      background: BACKGROUND_TRANSPARENT
  CHART-uptake:
    id: CHART-uptake
    type: CHART
    parents:
    - ROOT_ID
    - GRID_ID
    - ROW-desk
    children: []
    meta:
      chartId: 14
      uuid: e3d3a51d-1776-531a-8c7d-1a761fdcb8f8
      sliceName: What became of proposals in the last 28 days
      width: 5
      height: 50
  COLUMN-outreach:
    id: COLUMN-outreach
    type: COLUMN
    parents:
    - ROOT_ID
    - GRID_ID
    - ROW-desk
    children:
    - CHART-calls
    - CHART-call_effect
    meta:
      width: 7
      background: BACKGROUND_TRANSPARENT
  CHART-calls:
    id: CHART-calls
    type: CHART
    parents:
    - ROOT_ID
    - GRID_ID
    - ROW-desk
    - COLUMN-outreach
    children: []
    meta:
      chartId: 15
      uuid: ffcbcb20-832e-528e-97a8-00a4488ce0fc
      sliceName: Calls for the desk
      width: 7
      height: 27
  CHART-call_effect:
    id: CHART-call_effect
    type: CHART
    parents:
    - ROOT_ID
    - GRID_ID
    - ROW-desk
    - COLUMN-outreach
    children: []
    meta:
      chartId: 16
      uuid: b4ed2607-8754-5b65-926b-f09e5938ddad
      sliceName: Whether calls help (whole clinic)
      width: 7
      height: 21
  HEADER-model:
    id: HEADER-model
    type: HEADER
    parents:
    - ROOT_ID
    - GRID_ID
    children: []
    meta:
      text: The model's health (whole clinic)
      headerSize: SMALL_HEADER
      background: BACKGROUND_TRANSPARENT
  ROW-model:
    id: ROW-model
    type: ROW
    parents:
    - ROOT_ID
    - GRID_ID
    children:
    - CHART-calibration
    - CHART-model
    meta:
      background: BACKGROUND_TRANSPARENT
  CHART-calibration:
    id: CHART-calibration
    type: CHART
    parents:
    - ROOT_ID
    - GRID_ID
    - ROW-model
    children: []
    meta:
      chartId: 17
      uuid: d2e3567c-4738-530d-8628-52f7252aa74b
      sliceName: Predicted and actual attendance
      width: 5
      height: 36
  CHART-model:
    id: CHART-model
    type: CHART
    parents:
    - ROOT_ID
    - GRID_ID
    - ROW-model
    children: []
    meta:
      chartId: 18
      uuid: d4f373d8-1723-5088-85d3-f00011a1e8e5
      sliceName: The model, night by night
      width: 7
      height: 36
