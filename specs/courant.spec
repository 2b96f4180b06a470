# Continuous piecewise linear functions, given by their one basis function.
space V {
  basis {
    on interval(-1, 0): 1 + x
    on interval(0, 1): 1 - x
  }
}
