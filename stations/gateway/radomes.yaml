# yaml-language-server: $schema=../station.schema.json
# EXAMPLE: a gateway of eight identical antennas in radomes. The site and its controls are made up.
exhibit: G1

filing:
  applicant: EXAMPLE ONLY, not a real station
  name: Example Gateway license
  type: LIC
  certification:
    title: Director of Engineering

antenna:
  id: GW-1
  type: dual_reflector
  diameter: 1.85 m
  gain: 52.6 dBi @ 28.5 GHz
  radome_loss: 0.5 dB
  quantity: 8

transmitter:
  frequency: 27.5-30.0 GHz
  power: 25 W

site:
  name: Example Gateway
  center_height: 1.7 m
  min_elevation: 25 deg    # they track, so they can point to any azimuth
  position: {rows: 2, columns: 4, spacing: 6 m}    # the first is at the origin, in the southwest
  fence:
    - {east: -8 m, north: -8 m}
    - {east: 26 m, north: -8 m}
    - {east: 26 m, north: 14 m}
    - {east: -8 m, north: 14 m}
  places:
    - {name: Gate, east: 9 m, north: -9 m}
    - {name: Equipment cabinet, east: 24 m, north: 12 m, limit: occupational}

controls:
  - enclosed
  - power_off_for_service
  - restricted_access
  - beam_clear_of_people
  - warning_signs
  - trained_personnel
