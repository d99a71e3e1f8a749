# A slow rotor that a side vane turns out of the wind, on a tower of three legs.
format: 2
name: Eight-bladed wheel with a side vane
rotor:
  diameter: 2 m
  blades: 8
  tip_speed_ratio: 2
  chord: constant
  construction: sheet
control:
  type: side vane
  wind: 9 m/s
support:
  type: lattice
  legs: 3
  height: 6 m
