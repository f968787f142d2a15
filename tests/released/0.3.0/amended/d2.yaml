exhibit: D2
filing: {call_sign: E1, type: MOD}
transmitter: {frequency: 14.25 GHz, power: 0.4 W}
site:
  position: {east: 20 m, north: 0 m}
