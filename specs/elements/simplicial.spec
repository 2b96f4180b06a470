# Continuous elements of total degree p on triangles, or with --set dim=3 on tetrahedra.
dim = 2
p = 1
space V = simplicial(p)
