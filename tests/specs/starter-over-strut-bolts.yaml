# A starter that stands over the long bolts of stout struts.
format: 2
site: {mean_wind: 4.2, terrain: open fields, altitude: 1500}
rotor: {type: darrieus, construction: carved, shape: straight, blades: 3, diameter: 2.89, airfoil: NACA 0021, solidity: 0.3,
  starter: true, rotation: anticlockwise}
support: {hinged: true}
