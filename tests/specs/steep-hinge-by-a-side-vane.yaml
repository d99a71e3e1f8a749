# Its light tail needs a steep hinge, which swings the vane's corner forward toward the side vane.
format: 2
rotor: {diameter: 2.3}
control: {type: side vane}
support: {height: 10}
