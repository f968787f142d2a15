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
  position: {east: 0 m, north: 0 m}
  center_height: 6 m
  azimuth: 110-250 deg
  min_elevation: 12 deg
  max_elevation: 50 deg
