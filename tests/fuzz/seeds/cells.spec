dim = 2
space V {
  cell simplex((0, 0), (1, 0), (0, 1)) { span 1, x; dof u at (0, 0); dof dx(u) - dy(u) at (1, 0) }
  cell simplex((1, 1), (1, 0), (0, 1)) { span 1; dof u over simplex((1, 0), (0, 1)) }
}
report K = form(V, lagrange(1), dx(u) * v)
