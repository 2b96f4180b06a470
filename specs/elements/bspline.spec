# Splines of degree p and maximal smoothness, as in isogeometric analysis.
p = 3
space V = bspline(p)
