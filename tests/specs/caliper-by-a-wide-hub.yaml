# A small brake disc on a thick shaft, whose hub is in the caliper's way.
format: 1
site: {mean_wind: 6.1, terrain: open fields}
rotor: {type: horizontal, construction: ribbed, diameter: 2.2, blades: 2, airfoil: NACA 4415, rotation: anticlockwise,
  position: downwind}
control: {type: brake, wind: 9}
support: {height: 9, type: lattice, legs: 4}
