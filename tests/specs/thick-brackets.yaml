# A troposkien whose thick brackets lean in toward the weld between its hubs and its mast.
format: 2
rotor: {type: darrieus, diameter: 2.9, construction: carved, shape: troposkien}
