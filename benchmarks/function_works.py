"""Functions of a matrix, as every peer would find them."""

import mpmath
import numpy
import sympy

import scipoly


class RoundedExponential:
    def scipoly(self, rows):
        return lambda: list(scipoly.expm(rows, 1, digits=15))

    def mpmath(self, rows):
        return lambda: list(map(complex, mpmath.expm(mpmath.matrix(rows))))


class CubeOfAnArray:
    """Both start from NumPy's array of doubles."""

    def scipoly(self, rows):
        array = numpy.array(rows, float)
        return lambda: scipoly.powm(array, 3)

    def sympy(self, rows):
        array = numpy.array(rows, float)
        return lambda: sympy.Matrix(array) ** 3
