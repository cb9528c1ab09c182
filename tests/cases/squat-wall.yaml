# M/V is 0.6 Lw. The paper set aside walls this squat, which slid.
name: squat-wall
member: wall
section: {width: 250, depth: 3000, cover: 25}
concrete: {fc: 35}
steel: {fy: 420, fu: 550}
bars:
- {count: 2, diameter: 20, at: 50}
- {count: 2, diameter: 20, at: 250}
- {count: 2, diameter: 20, at: 450}
- {diameter: 12, from: 700, to: 2300, spacing: 250, layers: 2}
- {count: 2, diameter: 20, at: 2550}
- {count: 2, diameter: 20, at: 2750}
- {count: 2, diameter: 20, at: 2950}
hoops: {diameter: 16, spacing: 150, legs: 2, fy: 420}
boundary:
  length: 480
  hoops: {diameter: 10, spacing: 90, legs: 2, cross_legs: 3, fy: 420}
shear_span: 1800
axial_load: 0
hinge: {detailing: ductile}
demand: {plastic_rotation: 0.004}
