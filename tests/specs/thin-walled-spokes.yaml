# A wheel whose spokes' thin walls asked for M20 bolts, and those for wider rings, stays and ties.
format: 2
rotor: {diameter: 2.9, blades: 12, tip_speed_ratio: 1.4, construction: sheet}
load: {type: rope pump, head: 26}
