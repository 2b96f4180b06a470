# The standard report. lfagen holds a copy of this file, and puts the spec's one space for V.
# The two smoothing reports are left out where a cell has several basis functions.

report M = mass(V)          # mass matrix
report K = stiffness(V)     # stiffness matrix
report P = prolongation(V)  # prolongation from the mesh of twice the size

param tau
S = jacobi(K, tau)
C = correction(K, P)
G = S * C * S

report jacobi_rate    = radius(S)                      # rate of Jacobi, damped by tau
report smoothing_rate = smoothing(S)                   # its rate on the high frequencies
report best_smoothing = minimize(smoothing_rate, tau)  # least smoothing rate
report twogrid_rate   = radius(G)                      # Jacobi before and after a coarse correction
report best_twogrid   = minimize(twogrid_rate, tau)    # least two-grid rate

report approx_symbol      = M * C * inv(K)              # M C inv(K), with the coarse correction C
report approx_eigenvalues = eigenvalues(approx_symbol)  # of M C inv(K)
report c_approx           = radius(approx_symbol)       # approximation constant C_A

# C* is the best constant in ||u - Pi u||^2 <= C* H^2 |u|_1^2, where Pi projects on the space with
# mesh size H. Two grids give C2, the constant for the u of the next finer space.
two_grids = c_approx / (2 * h(V))^2
per_axis = abs(root(1, t, t^dim - unknowns(V)^2))

report c_per_unknown = 4 * two_grids * per_axis  # C_A unknowns^(2/dim)
report c_lemma       = 4 * two_grids             # bound on C* by the triangle inequality
report c_lower       = two_grids                 # C*, the constant for all functions, is at least this
report c_upper       = 4/3 * two_grids           # and at most this

report c_inverse = radius(inv(M) * K)  # constant of the inverse inequality
