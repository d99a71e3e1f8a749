# A deck on three legs, whose box has walls too thick for the usual room round its neck.
format: 2
site: {mean_wind: 4.4, terrain: farmland, altitude: 1500}
rotor: {type: horizontal, construction: carved, diameter: 5.58, blades: 3, airfoil: NACA 4412, rotation: clockwise}
support: {height: 12, type: lattice, legs: 3}
