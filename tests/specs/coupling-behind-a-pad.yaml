# A coupling that is too wide to pass over the pad of the bearing above it.
format: 2
site: {mean_wind: 5.2, terrain: open fields, altitude: 1500}
rotor: {type: darrieus, construction: ribbed, shape: straight, blades: 3, diameter: 2.3, airfoil: NACA 0018, solidity: 0.25,
  starter: false, rotation: anticlockwise}
load: {speed: 260 rpm}
workshop: {units: imperial}
