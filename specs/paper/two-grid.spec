# Takacs, first example: Jacobi's method and the two-grid method for the Courant element,
# with every operator written out.
use "../courant.spec"

param tau
K = form(V, dx(u) * dx(v))
P = embed(coarse(V), V)
S = I - tau * inv(diag(K)) * K
C = I - P * inv(P' * K * P) * P' * K
G = S * C * S

report jacobi_rate    = radius(S)
report smoothing_rate = smoothing(S)
report best_smoothing = minimize(smoothing_rate, tau)
report spectrum       = eigenvalues(G)
report twogrid_rate   = radius(G)
report best_twogrid   = minimize(twogrid_rate, tau)
