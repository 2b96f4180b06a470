# Takacs, second example: the constants in the approximation error estimate for three spaces.
report courant = approximation(lagrange(1))
report spline  = approximation(bspline(2))
report p2      = approximation(lagrange(2))
