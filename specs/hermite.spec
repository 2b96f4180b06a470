# Cubic Hermite element: a value and a slope at each vertex.
space V {
  cell interval(0, 1) {
    span 1, x, x^2, x^3
    dof u at 0, 1
    dof dx(u) at 0, 1
  }
}
