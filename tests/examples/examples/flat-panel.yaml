# yaml-language-server: $schema=../station.schema.json
# EXAMPLE: a flat panel that transmits in bursts, on a fenced pad.
exhibit: X4
limit: general

antenna:
  width: 50 cm
  height: 30 cm
  efficiency: 60%

transmitter:
  frequency: 14.25 GHz
  power: 4 W
  on_time: 2 ms
  period: 8 ms
  duty_cycle_basis: The TDMA frame gives the terminal at most one time slot in four.

site:
  center_height: 1.5 m
  min_elevation: 25 deg
  boundary_distance: 3 m    # transmit_inhibit covers the beam only with this outside the keep-out

controls:
  - restricted_access
  - transmit_inhibit
  - warning_signs
  - trained_personnel
