# yaml-language-server: $schema=../station.schema.json
# EXAMPLE: a blanket license for VSATs on customers' walls. No height is given, so the exhibit says
# how high each must be mounted.
exhibit: X6
use: customer_premises

antenna:
  type: single_reflector
  diameter: 74 cm
  feed_diameter: 4.5 cm
  gain: 45.4 dBi @ 29.75 GHz

transmitter:
  frequency: 29.5-30.0 GHz
  eirp: 47.2 dBW            # the sheet works the power back from this

site:
  min_elevation: 20 deg

controls:
  - out_of_reach
  - power_off_for_service
  - warning_label
  - professional_installation
