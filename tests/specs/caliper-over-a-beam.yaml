# A frame whose caliper's screws lie beyond the spine, over the lower beam.
format: 2
site: {mean_wind: 4.6}
rotor: {type: savonius, construction: printed, diameter: 0.4, helix: 0}
