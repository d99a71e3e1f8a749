# A belt's short guard, beside which the side vane's arm takes up the spine.
format: 2
site: {mean_wind: 6.3, terrain: open fields}
rotor: {type: horizontal, construction: milled, diameter: 1.49, blades: 3, tip_speed_ratio: 5.5, airfoil: FX 77-W-153,
  method: jansen-smulders, rotation: clockwise}
load: {speed: 1210 rpm}
control: {type: side vane, wind: 9}
support: {height: 10, type: lattice, legs: 4}
workshop: {units: imperial}
