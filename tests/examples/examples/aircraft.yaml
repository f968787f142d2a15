# yaml-language-server: $schema=../station.schema.json
# EXAMPLE: a panel under a radome on top of an airliner, which also transmits at the gate.
exhibit: X9
use: in_motion

antenna:
  width: 86 cm
  height: 17 cm
  gain: 33.8 dBi @ 14.25 GHz
  radome_loss: 0.6 dB

transmitter:
  frequency: 14.0-14.5 GHz
  power: 16 W

site:
  center_height: 5.8 m      # above the apron
  min_elevation: 10 deg

controls:
  - enclosed
  - out_of_reach
  - power_off_for_service
  - beam_clear_of_people
  - warning_label
  - professional_installation
