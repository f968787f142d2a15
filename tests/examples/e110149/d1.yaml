# yaml-language-server: $schema=../station.schema.json
exhibit: D1

antenna:
  diameter: 5.6 m
  efficiency: 51%

transmitter:
  power: 125 W
