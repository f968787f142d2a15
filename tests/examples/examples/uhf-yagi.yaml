# yaml-language-server: $schema=../station.schema.json
# EXAMPLE: a small-satellite ground station, with a Yagi on a mast inside a fence.
exhibit: X7
limit: general

antenna:
  type: yagi
  gain: 14 dBi
  length: 2.6 m             # from tip to tip

transmitter:
  frequency: [401.3 MHz, 402.7 MHz]
  power: 50 W
  on_time: 12 min           # a pass is longer than the 6 minutes of averaging, so it counts in full
  period: 90 min

site:
  center_height: 5 m
  nearest_person: 10 m
  boundary_distance: 12 m

controls:
  - restricted_access
  - power_off_for_service
  - warning_signs
  - trained_personnel
