V = lagrange(1)
param w in (0, 1]
K = stencil(V, [-1, 2, -w]) * pattern(V, [1, w]) + shift(V, 1)
A = [K, I; 0, K']
report a = smoothing(I - inv(lower(K)) * K, 2)
report b = radius(schwarz(A, interval(0, 1)) * blockdiag(A, 2) * red(A))
report c = eigenvalues(chebyshev(K, 2, 1, eigmax(K' * K)))
report d = inv(diag(K))^2 / w
