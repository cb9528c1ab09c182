name: polygon
member: column
section:
  shape: polygon
  points: [[0, 0], [1200, 0], [1200, 900], [0, 900]]
  holes: [[[300, 300], [900, 300], [900, 600], [300, 600]]]
  cover: 35
concrete: C35/45
steel: {grade: B500C, surface: plain}
bars:
  - {bar: D20@200, at: perimeter}
  - {diameter: 16, x: 600, y: 200}
  - {diameter: 16, from: [400, 700], to: [800, 700], count: 3}
hoops: {bar: D12@100, legs: 4, anchorage: poor}
zones: [{from: [0, 0], to: [1200, 300], hoops: D10@100}]
splice: {length: 900, hooked: true}
shear_span: 5 m
bending: 35 deg
standard: ACI 318-19
hinge: {detailing: special}
design: {curvature_ductility: 6, drift: 1 %, shear: 400, gravity_shear: 50, clear_span: 9 m, height: 10 m, storeys: 3, storey_height: 3200, units: us}
bond: {anchorage_length: 800}
elements: [L1/C9, "L*/C8"]
