dim = 2
param a
V = bspline(1)
W = coarse(simplicial(1), 2, 1)
report A = form(V, W, dot((a, 1), grad(u)) * v + dx(dy(u)) * v / 2)
report P = embed(lagrange(1), lobatto(2))
report n = h(W) * unknowns(V)
