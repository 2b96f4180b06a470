# The functions that every spec starts with. lfagen holds a copy of this file.

mass(V) = form(V, u*v)
stiffness(V) = form(V, dot(grad(u), grad(v)))
prolongation(V) = embed(coarse(V), V)

# What one step leaves of the error.
jacobi(A, w) = I - w * inv(diag(A)) * A
gauss_seidel(A) = I - inv(lower(A)) * A
sor(A, w) = I - inv(lower(A) + (1/w - 1) * diag(A)) * A
red_black(A, w) = (I - w * black(A) * inv(diag(A)) * A) * (I - w * red(A) * inv(diag(A)) * A)
correction(A, P) = I - P * inv(P' * A * P) * P' * A

norm(G) = sqrt(radius(G' * G))
energy_norm(G, A) = sqrt(radius(inv(A) * G' * A * G))
condition(G) = eigmax(G) / eigmin(G)
ellipticity(A) = 1 / (smoothing(inv(A)) * radius(A))
approximation(V) = radius(mass(V) * correction(stiffness(V), prolongation(V)) * inv(stiffness(V)))
