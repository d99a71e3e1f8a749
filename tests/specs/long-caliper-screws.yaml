# A brake on a trailer hub, whose caliper's long screws go in from beside the yaw cap.
format: 2
site: {mean_wind: 3.7, terrain: open fields, wind_class: III}
rotor: {type: horizontal, construction: sail, diameter: 5.4, blades: 4, tip_speed_ratio: 3, rotation: clockwise}
control: {type: brake, wind: 9}
support:
  height: 8
  foundation: {type: embedded}
