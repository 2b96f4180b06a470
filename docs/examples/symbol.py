"""The symbol of A in poisson.spec, through ctypes. Build poisson.so first: see docs/embedding.md."""
import ctypes
import math

kernel: ctypes.CDLL = ctypes.CDLL("./poisson.so")


def symbol(phi_x: float, phi_y: float) -> complex:
    """The sizes are those in poisson.h: one row, one column, no argument, one double of work."""
    phi = (ctypes.c_double * 2)(phi_x, phi_y)
    real, imaginary, work = ((ctypes.c_double * 1)() for _ in range(3))
    if not kernel.poisson_A_symbol(phi, None, real, imaginary, work):
        raise ArithmeticError("the symbol does not exist at this frequency")
    return complex(real[0], imaginary[0])


print(f"{symbol(math.pi, 0).real:.4f}")
