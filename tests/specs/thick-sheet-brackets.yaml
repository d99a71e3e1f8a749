# Sheet blades whose brackets have a fillet wider than their usual rim.
format: 2
site: {mean_wind: 3.9, terrain: open fields, soil: clay}
rotor: {type: horizontal, construction: sheet, diameter: 3.49, blades: 6, tip_speed_ratio: 2.5, rotation: clockwise}
support: {height: 11}
