space V {
  basis { on interval(0, 1): x; on interval(1, 2): 2 - x }
  basis { on interval(0, 1): 1 }
}
report P = embed(coarse(V, 2), V)
