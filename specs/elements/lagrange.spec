# Continuous elements of degree p on equally spaced nodes. Try --set p=4 or --set dim=2.
p = 3
space V = lagrange(p)
