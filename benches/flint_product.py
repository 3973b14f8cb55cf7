"""flint_product.py BITS DEGREE: prints, as JSON, the median seconds of FLINT's a*b mod m by each route.

p is the largest prime below 2^BITS, and m is monic. python-flint has no product with a precomputed inverse, so
this calls the library in its wheel. Each route's product is checked against python-flint's plain one.
"""

import ctypes
import json
import random
import statistics
import sys
import time
from pathlib import Path

import flint

packages = Path(flint.__file__).parent.parent
library = ctypes.CDLL(str(next(packages.glob("python_flint.libs/libflint*"))))
slong, ulong = ctypes.c_int64, ctypes.c_uint64


def structure():
    """Room for any of FLINT's structures. Zeroed, it is also the fmpz 0."""
    return (ulong * 64)()


def fmpz(value, room):
    library.fmpz_set_str(room, b"%x" % value, 16)
    return room


class Route:
    """One of FLINT's types of polynomial. Their functions differ only in the prefix and the context."""

    def __init__(self, name, p):
        self.name, self.p, self.prefix, self.context = name, p, name, []
        if name == "fmpz_mod_poly":
            self.context = [structure()]
            library.fmpz_mod_ctx_init(*self.context, fmpz(p, structure()))
        elif name == "mpn_mod":
            self.prefix, self.context = "gr_poly", [structure()]
            assert library.gr_ctx_init_mpn_mod(*self.context, fmpz(p, structure())) == 0

    def function(self, name):
        return getattr(library, f"{self.prefix}_{name}")

    def call(self, name, *arguments):
        return self.function(name)(*arguments, *self.context)

    def polynomial(self, coefficients=()):
        result, room = structure(), structure()
        self.call("init", result, *([] if self.context else [ulong(self.p)]))
        for index, value in reversed(list(enumerate(coefficients))):
            if self.context:
                self.call("set_coeff_fmpz", result, slong(index), fmpz(value, room))
            else:
                self.call("set_coeff_ui", result, slong(index), ulong(value))
        return result

    def equal(self, first, second):
        # The generic rings answer with a truth_t, whose true is 0.
        return self.call("equal", first, second) == (0 if self.prefix == "gr_poly" else 1)


def median_seconds(route, factors, modulus, expected):
    a, b, m = map(route.polynomial, [*factors, modulus])
    product, inverse = route.polynomial(), route.polynomial()
    route.call("inv_series", inverse, route.polynomial(modulus[::-1]), slong(len(modulus)))
    multiply, arguments = route.function("mulmod_preinv"), [product, a, b, m, inverse, *route.context]
    multiply(*arguments)
    assert route.equal(product, route.polynomial(expected)), route.name
    times, deadline = [], time.perf_counter() + 0.5
    while len(times) < 5 or time.perf_counter() < deadline:
        start = time.perf_counter()
        multiply(*arguments)
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def main(bits, degree):
    p = next(n for n in range(2**bits - 1, 0, -2) if flint.fmpz(n).is_probable_prime())
    rng = random.Random(1)
    a, b, m = ([rng.randrange(p) for _ in range(degree)] for _ in range(3))
    m.append(1)
    ring = flint.fmpz_mod_poly_ctx(p)
    expected = [int(c) for c in (ring(a) * ring(b) % ring(m)).coeffs()]
    names = ["nmod_poly"] if bits <= 64 else ["fmpz_mod_poly", "mpn_mod"]
    seconds = {name: median_seconds(Route(name, p), [a, b], m, expected) for name in names}
    # fft_small is FLINT's vectorised transform. A build for any x86-64 leaves it out, and is slower at high degrees.
    transform = "with" if hasattr(library, "mpn_ctx_init") else "without"
    about = f"FLINT {flint.__FLINT_VERSION__} from python-flint {flint.__version__}, built {transform} fft_small"
    print(json.dumps({"library": about, "seconds": seconds}))


main(*map(int, sys.argv[1:]))
