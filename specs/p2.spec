# Continuous piecewise quadratics, given by a polynomial space and its nodes.
space V {
  cell interval(0, 1) {
    span 1, x, x^2
    dof u at 0, 1/2, 1
  }
}
