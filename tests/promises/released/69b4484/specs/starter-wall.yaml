# A wall. Bare numbers are mm, MPa, kN and rad; any quantity may carry a unit: 16 in, 4 ksi, 2 %.
# The member takes this file's name, unless you add `name: W1`.
member: wall
section: {shape: rectangle, width: 250, depth: 3000, cover: 30}  # depth is the wall's length
concrete: {fc: 30}  # cylinder strength
steel: {fy: 420, fu: 600, esu: 0.10}  # esu is the strain at fu
bars:  # each entry is spread evenly between two distances from one end
  - {count: 8, diameter: 20, from: 50, to: 480}
  - {diameter: 12, from: 700, to: 2300, spacing: 200, layers: 2}
  - {count: 8, diameter: 20, from: 2520, to: 2950}
hoops: {diameter: 12, spacing: 200, fy: 420}  # the horizontal web bars
boundary:  # the confined zone at each end; leave it out if there is none
  length: 500
  hoops: {diameter: 10, spacing: 80, legs: 2, cross_legs: 4, fy: 420}
shear_span: 10 m  # M/V at the base
axial_load: 1500  # compression is positive
hinge:
  detailing: ductile  # or limited-ductile, nominally-ductile
demand:
  plastic_rotation: 0.01
