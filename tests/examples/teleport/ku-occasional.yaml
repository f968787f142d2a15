# yaml-language-server: $schema=../station.schema.json
exhibit: T3

antenna:
  id: KU-2
  type: single_reflector
  diameter: 2.4 m
  feed_diameter: 12 cm
  gain: 49.2 dBi @ 14.25 GHz

transmitter:
  frequency: 14.0-14.5 GHz
  power: 200 W

site:
  center_height: 2.2 m
  satellite_arc: 87 W - 125 W

notes: This antenna is used for occasional video, and is stowed between events.
