exhibit: D3
filing: {call_sign: E1, type: MOD}
transmitter: {frequency: 14.25 GHz, power: 0.3 W}
site:
  position: {east: 30 m, north: 0 m}
