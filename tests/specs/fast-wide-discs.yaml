# Magnets so far out and so fast that their band needs a wider rim.
format: 2
site: {mean_wind: 5.2, terrain: farmland, wind_class: III}
rotor: {type: horizontal, construction: carved, diameter: 4.44, blades: 3, tip_speed_ratio: 5, airfoil: FX 77-W-153,
  method: jansen-smulders, rotation: clockwise}
control: {type: side vane, wind: 11}
support: {height: 7}
