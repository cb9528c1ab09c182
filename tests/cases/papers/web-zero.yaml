member: column
section: {depth: 350, width: 400, cover: 30}
concrete: {fc: 15}
steel: {fy: 345}
bars: [{count: 4, diameter: 20, at: 50}, {count: 4, diameter: 20, at: 300}]
hoops: D6@150
shear_span: 1200
demand: {ductility: 2.5}
