# yaml-language-server: $schema=../station.schema.json
exhibit: D2

antenna:
  diameter: 8.1 m
  efficiency: 52%

transmitter:
  power: 200 W
