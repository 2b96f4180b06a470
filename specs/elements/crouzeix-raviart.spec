# Nonconforming linear elements: only the mean value on each edge is shared. So the stiffness
# matrix is a sum over triangles, which a warning points out, and the spaces are not nested.
dim = 2
space V {
  cell simplex((0, 0), (1, 0), (1, 1)) {
    span 1, x, y
    dof u over simplex((0, 0), (1, 0)), simplex((1, 0), (1, 1)), simplex((0, 0), (1, 1))
  }
  cell simplex((0, 0), (0, 1), (1, 1)) {
    span 1, x, y
    dof u over simplex((0, 0), (0, 1)), simplex((0, 1), (1, 1)), simplex((0, 0), (1, 1))
  }
}

report mass_condition = condition(mass(V))
report c_inverse      = radius(inv(mass(V)) * stiffness(V))
