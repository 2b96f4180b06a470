# The space of p2.spec in another basis: the hat function and a bubble.
# The approximation constant stays 1/10, and the rates of Jacobi's method change.
space V {
  basis {
    on interval(-1, 0): 1 + x
    on interval(0, 1): 1 - x
  }
  basis {
    on interval(0, 1): 4 * x * (1 - x)
  }
}
