# Its tilt ears cover the spine from the coupling to the rear end, where a guard's studs would go.
format: 2
site: {mean_wind: 5.7, terrain: open fields}
rotor: {type: horizontal, construction: printed, diameter: 0.71, blades: 3, airfoil: NACA 4418, method: jansen-smulders,
  rotation: clockwise}
control: {type: tilt-back, wind: 9}
support: {height: 7, type: lattice, legs: 4}
workshop:
  printer:
    bed: [180, 180, 180]
