# yaml-language-server: $schema=../station.schema.json
# EXAMPLE: a VSAT on the wall of a customer's shop, with no fence and no staff on site.
exhibit: X6
limit: general

antenna:
  type: single_reflector
  diameter: 74 cm
  feed_diameter: 4.5 cm
  gain: 45.4 dBi @ 29.75 GHz

transmitter:
  frequency: 29.5-30.0 GHz
  eirp: 47.2 dBW            # the sheet works the power back from this

site:
  center_height: 3.2 m      # high enough for a keep-out distance of 0, as out_of_reach needs
  min_elevation: 20 deg

controls:
  - out_of_reach
  - power_off_for_service
  - warning_label
  - professional_installation
