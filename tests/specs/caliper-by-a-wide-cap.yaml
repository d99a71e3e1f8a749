# Its yaw cap is far wider than its yaw pipe, and its spars are so wide that a bracket's sides cut its rim.
format: 2
site: {mean_wind: 5.5, terrain: open fields, wind_class: III}
rotor: {type: horizontal, construction: sheet, diameter: 3.9, blades: 3, tip_speed_ratio: 4, rotation: clockwise}
control: {type: brake, wind: 11}
support:
  height: 10
  type: guyed
  guys: {count: 3}
