# Its shortest root blocks are crushed, unless a huge bolt moves them outward.
format: 2
rotor: {diameter: 3.0, blades: 6, tip_speed_ratio: 2, construction: sheet}
load: {type: piston pump, head: 22}
workshop:
  stock: {standard: us}
