# Bilinear elements for the Poisson problem, with one Jacobi step before and after the correction.
dim = 2
space V = lagrange(1)
param w in [0, 2]

report A = stiffness(V)     # the same stencil on every mesh
report P = prolongation(V)
S = jacobi(A, w)
G = S * correction(A, P) * S
report best = minimize(radius(G), w)
