# yaml-language-server: $schema=../station.schema.json
exhibit: T1

antenna:
  id: C-1
  type: dual_reflector
  diameter: 9 m
  feed_diameter: 25 cm
  subreflector_diameter: 1.2 m
  gain: 53.4 dBi @ 6.175 GHz

transmitter:
  frequency: 5.925-6.425 GHz
  amplifier_power: 750 W
  line_loss: 1.5 dB

site:
  center_height: 6 m
  satellite_arc: 40 W - 139 W

schedule_b:    # checked against the arc, and not printed
  azimuth_east: 110.0
  elevation_east: 14.4
  azimuth_west: 232.1
  elevation_west: 29.6
