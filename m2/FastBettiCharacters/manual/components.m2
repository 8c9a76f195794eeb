manualPages ///
Node
  Key
    gradedCharacters
    (gradedCharacters, EquivariantModule)
    (gradedCharacters, EquivariantModule, List)
    (gradedCharacters, EquivariantModule, Thing)
    (gradedCharacters, Thing, List)
    (gradedCharacters, Thing, List, Thing)
    (gradedCharacters, Thing, List, List, Thing)
  Headline
    the traces of group elements on graded components
  Usage
    gradedCharacters E
    gradedCharacters(E, degs)
    gradedCharacters(M, G)
    gradedCharacters(M, G, P)
    gradedCharacters(M, G, degs)
    gradedCharacters(M, G, P, degs)
  Inputs
    E:EquivariantModule
    M:Thing
      a module, an ideal or a ring; the ring may be a quotient, and may have anticommuting variables
    G:List
      of group elements, as for @TO bettiCharacters@
    P:List
      of their matrices on the ambient free module of {\tt M}; the identity by default
    degs:Thing
      a degree, or a list or sequence of degrees; by default all in which a module of finite length is not zero
  Outputs
    :HashTable
      that takes each degree to the list of the traces on that component, in the coefficient field
  Description
    Text
      An ideal stands for itself here, and not for its quotient. For that write {\tt R^1/I}: to make the ring {\tt R/I},
      Macaulay2 first finds a Gröbner basis. Several degrees in one call share their work.
      In a multigrading a degree is a list, and an integer stands for all degrees with that sum.
    Example
      R = QQ[x, y, z]
      I = ideal(x^2, y^2, z^2)
      G = {map(R, R, {y, z, x}), map(R, R, {y, x, z}), id_R}
      gradedCharacters(R^1/I, G)
      gradedCharacters(I/I^2, G, {2, 5})
    Text
      Where the group moves the degrees, a row stands for an orbit of degrees,
      and carries the lexicographically largest.
  SeeAlso
    gradedDecomposition
    fastCharacter

Node
  Key
    gradedDecomposition
    (gradedDecomposition, EquivariantModule)
    (gradedDecomposition, EquivariantModule, List)
    (gradedDecomposition, EquivariantModule, Thing)
    (gradedDecomposition, Thing, List)
    (gradedDecomposition, Thing, List, Thing)
    (gradedDecomposition, Thing, List, List, Thing)
  Headline
    the graded Frobenius series
  Usage
    gradedDecomposition E
    gradedDecomposition(E, degs)
    gradedDecomposition(M, G)
    gradedDecomposition(M, G, P)
    gradedDecomposition(M, G, degs)
    gradedDecomposition(M, G, P, degs)
  Inputs
    E:EquivariantModule
    M:Thing
      a module, an ideal or a ring, as for @TO gradedCharacters@
    G:List
      of elements that generate the group
    P:List
      of their matrices on the ambient free module of {\tt M}; the identity by default
    degs:Thing
      a degree, or a list or sequence of degrees; by default all in which a module of finite length is not zero
  Outputs
    :FrobeniusSeries
      that takes each degree to a @TO Tally@ of the names of the irreducibles in that component
  Description
    Text
      The result prints by degree and as a series, and @TO texMath@ gives that as LaTeX. Here are the coinvariants of $S_3$.
    Example
      R = QQ[x, y, z]
      G = {{1, 2, 0}, {1, 0, 2}}
      F = gradedDecomposition(R^1/ideal(x + y + z, x*y + x*z + y*z, x*y*z), G)
      F#{2}
      print texMath F
    Text
      A module that is not of finite length needs degrees.
    Example
      gradedDecomposition(R, G, 0..3)
  SeeAlso
    isotypicHilbertSeries
    multiplicityOf
    GroupName

Node
  Key
    isotypicHilbertSeries
    (isotypicHilbertSeries, EquivariantModule)
    (isotypicHilbertSeries, Thing, List)
    (isotypicHilbertSeries, Thing, List, List)
  Headline
    the multiplicities of the irreducibles in all degrees
  Usage
    isotypicHilbertSeries E
    isotypicHilbertSeries(M, G)
    isotypicHilbertSeries(M, G, P)
  Inputs
    E:EquivariantModule
    M:Thing
      a module or a ring; or an ideal $I$, for $R/I$ as in @TO hilbertSeries@
    G:List
      of elements that generate the group
    P:List
      of their matrices on the ambient free module of {\tt M}; the identity by default
  Outputs
    :HashTable
      that takes the name of each irreducible that occurs to the generating function of its multiplicities,
      in the form that @TO hilbertSeries@ returns
  Description
    Text
      On the ring itself, the series of the trivial representation is Molien's series of the invariants.
    Example
      R = QQ[x, y, z]
      H = isotypicHilbertSeries(R, {{1, 2, 0}, {1, 0, 2}})
      reduceHilbert H#"[3]"
  Caveat
    Where the group moves the degrees of a multigrading, the series has one variable, for a total degree that the
    group preserves.
  SeeAlso
    gradedDecomposition
    GroupName

Node
  Key
    equivariantHilbertSeries
    (equivariantHilbertSeries, Thing)
    (equivariantHilbertSeries, EquivariantModule)
    (equivariantHilbertSeries, Thing, List)
    (equivariantHilbertSeries, Thing, List, List)
    [equivariantHilbertSeries, Order]
  Headline
    another name for isotypicHilbertSeries
  Description
    Text
      This takes the arguments of @TO isotypicHilbertSeries@.
    Example
      R = QQ[x, y]
      equivariantHilbertSeries(R, {{1, 0}})
    Text
      The package {\tt InvariantRing} has a function of this name too, for a diagonal action and with the option
      {\tt Order}. Whichever package is loaded last, the name takes the arguments of both.
  Caveat
    If {\tt InvariantRing} is loaded last, the name does not take the option @TO GroupName@.
///
