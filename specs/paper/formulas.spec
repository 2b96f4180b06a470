# Takacs: the same rates as quantified formulas in c = cos(theta), without any mesh.
param tau, lambda
param c in [-1, 1]

report jacobi_bound = forall(c, abs(1 - tau*(1 - c)) <= lambda)
report twogrid_rate = maximize(abs((tau - 1)^2 + tau*(3*tau - 2)*c^2), c)
