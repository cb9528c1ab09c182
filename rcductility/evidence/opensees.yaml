# The two sections whose curves were computed with OpenSeesPy. Both have 1% hardening.
name: A
member: column
section: {width: 400, depth: 400, cover: 30}
concrete: {fc: 30}
steel: {fy: 420, fu: 615.8, esu: 0.10, law: bilinear}
bars:
  - {count: 3, diameter: 20, at: top}
  - {count: 2, diameter: 20, at: 200}
  - {count: 3, diameter: 20, at: bottom}
hoops: {diameter: 10, spacing: 100, legs: 3, cross_legs: 3, fy: 420}
axial_load: 960
---
name: B
member: column
section: {shape: circle, diameter: 610, cover: 19}
concrete: {fc: 31}
steel: {fy: 462, fu: 657.4, esu: 0.10, law: bilinear}
bars: [{count: 22, diameter: 15.9, at: ring}]
hoops: {kind: spiral, diameter: 6.4, spacing: 32, fy: 607}
axial_load: 654
given: {ultimate_curvature: 0.1278}  # as far as the reference curve goes
