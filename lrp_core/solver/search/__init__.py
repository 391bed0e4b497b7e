"""The mob search: lift some animals out of a span of steps, put them back by their cheapest way, repeat.

It proves nothing; it finds good plans on farms that are too large for CBC alone. The modules in `kernel`
are plain Python that Numba can compile, so they allocate nothing and use only the arrays in `arrays`.
"""
