# yaml-language-server: $schema=../station.schema.json
exhibit: D4

antenna:
  diameter: 13.2 m
  efficiency: 44%

transmitter:
  power: 200 W
