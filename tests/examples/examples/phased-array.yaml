# yaml-language-server: $schema=../station.schema.json
# EXAMPLE: an electronically steered terminal on a locked roof.
exhibit: X8

antenna:
  type: phased_array
  width: 50 cm
  height: 50 cm
  gain: 36.5 dBi @ 14.25 GHz    # at broadside
  max_scan: 60 deg

transmitter:
  frequency: 14.0-14.5 GHz
  power: 4 W                    # the highest at any scan angle

site:
  center_height: 1 m            # above the roof
  min_elevation: 30 deg
  boundary_distance: 4 m        # the parapet

controls:
  - restricted_access
  - power_off_for_service
  - transmit_inhibit
  - warning_signs
  - trained_personnel
