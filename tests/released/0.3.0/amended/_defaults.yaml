supplement: false
antenna: {width: 1 m, height: 1 m, efficiency: 50%}
site:
  name: Hill
  center_height: 5 m
  min_elevation: 4
  places:
    - {name: Office, east: 0 m, north: 40 m}
