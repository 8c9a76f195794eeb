"""Characters of finite groups on minimal free resolutions, for Python, SymPy and Sage.

    >>> import bettichar
    >>> table = bettichar.betti(["x*y", "x*z", "y*z"], "x y z", [[1, 2, 0], [1, 0, 2]])
    >>> table[1, 2]
    {(3,): 1, (2, 1): 1}

`betti`, `graded`, `series` and `homology` are all about R/I. They share these arguments:

generators      Strings, or SymPy's or Sage's polynomials. An ideal stands for the generators and the variables.
variables       A list of names or symbols, a string such as "x y z", or a polynomial ring.
group           A permutation group or a matrix group, or a list of its generators. Each is a permutation of the places
                0, 1, … of the variables, a list or a dictionary of their images, or a matrix whose column j is the
                image of variable j. With no group, the answer has dimensions alone.
field           A characteristic, a field of SymPy's or Sage's, or one in Macaulay2's syntax. By default it is that of
                the polynomials, or the rationals.
grading         The degree of each variable: a number, or a list of them.
anticommuting   The variables that are fermionic.
group_name      What the group is isomorphic to, such as "S4", where it does not permute the variables.
decompose       False gives the traces of the elements, which need not generate a finite group then.
exact           Compute the traces in the field itself, not modulo primes.
threads         By default, one for each core.

A refusal is an `Error`, with a `kind`.
"""

from ._answers import RationalFunction, Series, Table
from ._calls import betti, graded, homology, series
from ._error import Error

__all__ = ["Error", "RationalFunction", "Series", "Table", "betti", "graded", "homology", "series"]
