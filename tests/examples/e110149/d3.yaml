# yaml-language-server: $schema=../station.schema.json
exhibit: D3

antenna:
  diameter: 9.2 m
  efficiency: 49%

transmitter:
  power: 200 W
