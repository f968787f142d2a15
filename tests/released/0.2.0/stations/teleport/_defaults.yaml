# yaml-language-server: $schema=../station.schema.json
# EXAMPLE: a new application for five antennas on one site. The site and its controls are made up.
filing:
  applicant: EXAMPLE ONLY, not a real station
  name: Example Teleport license
  type: LIC
  certification:
    title: Director of Engineering

logo: logo.svg

site:
  name: Example Teleport
  address: 1 Example Road
  # From an origin of your choice; here, the foot of the 9 m antenna.
  fence:
    - {east: -45 m, north: -50 m}
    - {east: 60 m, north: -50 m}
    - {east: 60 m, north: 20 m}
    - {east: 35 m, north: 45 m}
    - {east: -45 m, north: 45 m}
  places:
    - {name: Office, east: 8 m, north: 32 m}
    - {name: Equipment shelter, east: 14 m, north: 12 m, limit: occupational}
    - {name: Neighbor's roof, east: 45 m, north: -78 m, floor_height: 7 m, other_sources: 5%}

controls:
  - lockout_tagout
  - restricted_access
  - beam_clear_of_people
  - warning_signs
  - trained_personnel
