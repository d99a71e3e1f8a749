# Its steel plates weigh more than all else, and its gin pole's wall asks for a wide fillet.
format: 1
site: {mean_wind: 6.2, terrain: farmland, altitude: 1500}
rotor: {type: savonius, construction: sheet, buckets: 3, stages: 1, diameter: 1.0, aspect: 1.5, helix: 90, rotation: anticlockwise}
support: {hinged: true}
