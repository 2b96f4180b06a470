# Spectral elements of degree p. From p = 3 on the nodes are irrational, and results are sampled.
p = 4
space V = lobatto(p)
