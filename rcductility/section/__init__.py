"""Material laws, confinement, geometry and the moment-curvature solver, in N and mm."""
