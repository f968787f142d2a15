# yaml-language-server: $schema=../station.schema.json
# EXAMPLE: a gateway that transmits in C band and Ku band at once, with its site.
exhibit: X5

antenna:
  model: Example 9 m Cassegrain
  diameter: 9 m
  feed_diameter: 25 cm
  subreflector_diameter: 1.2 m

transmitters:
  - frequency: 5.925-6.425 GHz
    gain: 53.4 dBi @ 6.175 GHz
    amplifier_power: 400 W
    line_loss: 1.5 dB
  - frequency: 14.0-14.5 GHz
    gain: 60.1 dBi @ 14.25 GHz
    amplifier_power: 350 W
    line_loss: 2 dB
simultaneous: true

site:
  name: Example Gateway
  center_height: 6 m
  min_elevation: 10 deg
  boundary_distance: 45 m

controls:
  - lockout_tagout
  - restricted_access
  - beam_clear_of_people
  - warning_signs
  - trained_personnel
