param a, b in [-1, inf)
angle t
f(x, y) = min(x, abs(y), 2) / sqrt(x)
report c = forall(a, t, not a^2 < cos(2*t) or b != 1 => f(a, b) <= inf)
report r = maximize(root(1, s, s^3 - a*s - b) * sin(t), a, t)
