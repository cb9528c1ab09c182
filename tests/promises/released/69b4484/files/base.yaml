base: true
member: column
section: {width: 400, depth: 400, cover: 30, side_cover: 35}
concrete: {fc: 30, law: attard-setunge, spalling: sudden, aggregate: 20}
steel: {fy: 420, fu: 600, esu: 0.10, es: 205000, law: bilinear}
bars:
  - {count: 3, diameter: 20, at: top, fy: 450, fu: 620}
  - {count: 3, diameter: 20, at: bottom}
hoops: {diameter: 10, spacing: 100, legs: 3, fy: 420, kind: hoop}
shear_span: 1600
version: 1
given: {confining_pressure: 1, in_place_strength: 27, yield_curvature: 0.01, ultimate_curvature: 0.2, ultimate_steel_stress: 550, hinge_length: 210}
bond: {law: {exponent: 0.4, peak_slip: 1, strength: 12}, psi: 0.3}
assessment: {limit_state: en1998-sd, knowledge_level: kl2, role: secondary, seismic_detailing: false, p_delta: true}
accept: [assumed-fu]
