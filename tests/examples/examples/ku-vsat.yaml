# yaml-language-server: $schema=../station.schema.json
# EXAMPLE: a Ku-band VSAT on a locked roof, with the gain from its datasheet, against the public limit.
exhibit: X1
limit: general

antenna:
  type: single_reflector
  diameter: 1.2 m
  feed_diameter: 7 cm
  gain: 43.2 dBi @ 14.25 GHz

transmitter:
  frequency: 14.0-14.5 GHz
  amplifier_power: 4 W
  line_loss: 0.3 dB

site:
  center_height: 1.2 m      # above the roof
  min_elevation: 25 deg

controls:
  - power_off_for_service
  - restricted_access
  - warning_signs
  - trained_personnel

schedule_b:
  diameter: 1.2 m
  input_power: 3.73 W
  gain: 43.2 dBi
  total_eirp: 48.9 dBW
