# Continuously differentiable piecewise quadratics: the quadratic B-spline.
space V {
  basis {
    on interval(-1, 0): (x + 1)^2 / 2
    on interval(0, 1): 3/4 - (2*x - 1)^2 / 4
    on interval(1, 2): (x - 2)^2 / 2
  }
}
