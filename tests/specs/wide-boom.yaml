# A long fixed boom, which is wider than the usual distance between its vane's bolts.
format: 2
site: {mean_wind: 4.5, wind_class: III}
rotor: {diameter: 4.8, blades: 4}
control: {type: brake}
support: {height: 10}
workshop: {stock: {standard: us}}
