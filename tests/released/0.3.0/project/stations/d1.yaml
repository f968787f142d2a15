exhibit: D1
filing: {call_sign: E1, type: MOD}
transmitter: {frequency: 14.25 GHz, power: 0.1 W}
site:
  position: {east: 10 m, north: 0 m}
