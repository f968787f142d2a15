# yaml-language-server: $schema=../station.schema.json
exhibit: T2

antenna:
  id: KU-1
  type: dual_reflector
  diameter: 4.8 m
  feed_diameter: 10 cm
  gain: 55.0 dBi @ 14.25 GHz

transmitter:
  frequency: 13.75-14.5 GHz
  power: 400 W

site:
  center_height: 3.4 m
  satellite_arc: 72 W - 129 W
