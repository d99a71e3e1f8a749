# A tilt-back head whose post grew longer and wider by turns, until it failed.
format: 2
site: {wind_class: III}
rotor: {diameter: 2.4}
control: {type: tilt-back}
