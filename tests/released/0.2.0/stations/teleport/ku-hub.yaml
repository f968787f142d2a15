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
  position: {east: 32 m, north: -5 m}
  center_height: 3.4 m
  azimuth: 150-230 deg
  min_elevation: 15 deg
  max_elevation: 50 deg
