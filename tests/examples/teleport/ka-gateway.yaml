# yaml-language-server: $schema=../station.schema.json
exhibit: T4

antenna:
  id: KA-1
  type: dual_reflector
  diameter: 3.8 m
  feed_diameter: 5 cm
  gain: 59.5 dBi @ 29.5 GHz

transmitter:
  frequency: [27.5-29.1 GHz, 29.5-30.0 GHz]
  power: 100 W

site:
  center_height: 3 m
  min_elevation: 20 deg    # it tracks, so it can point to any azimuth
