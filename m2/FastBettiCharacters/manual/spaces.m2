manualPages ///
Node
  Key
    equivariantHomology
    (equivariantHomology, Thing, List)
    [equivariantHomology, CoefficientRing]
    [equivariantHomology, GroupName]
    [equivariantHomology, LengthLimit]
  Headline
    the irreducibles in the reduced homology of a simplicial complex or a poset
  Usage
    equivariantHomology(X, G)
  Inputs
    X:Thing
      a {\tt SimplicialComplex}; a squarefree monomial ideal, for its complex; or a {\tt Poset}, for its order complex
    G:List
      of permutations of the variables that generate the group, in any form that @TO bettiCharacters@ takes. For a poset they
      permute the places of its ground set, or are functions from that set to itself
    CoefficientRing => Ring
      the field for a poset, by default @TO QQ@. Otherwise it is that of the ring
    GroupName => String
      as for @TO equivariantBetti@
    LengthLimit => ZZ
      the last dimension to compute
  Outputs
    :HashTable
      that takes each dimension with reduced homology to the tally of its irreducibles
  Description
    Text
      The group acts on oriented simplices, so a reflection of a circle acts by the sign.
    Example
      R = QQ[a, b, c];
      equivariantHomology(ideal(a*b*c), {{1, 2, 0}, {1, 0, 2}})
    Text
      A {\tt SimplicialComplex} stands for the union of its images, so one facet of each orbit is enough.
      An ideal or a poset must be preserved. A poset with a least or a greatest element has no homology: remove those first.
  SeeAlso
    orbitHarmonics
Node
  Key
    orbitHarmonics
    (orbitHarmonics, List, Ring, List)
    [orbitHarmonics, GroupName]
  Headline
    the graded Frobenius series of the orbit harmonics of some points
  Usage
    orbitHarmonics(points, R, G)
  Inputs
    points:List
      of points, each the list of its coordinates. One from each orbit is enough
    R:Ring
      a polynomial ring with a variable for each coordinate
    G:List
      of elements that generate the group, as for @TO bettiCharacters@
    GroupName => String
      as for @TO equivariantBetti@
  Outputs
    :FrobeniusSeries
      of {\tt R} modulo the leading forms of all the polynomials that vanish on the orbits
  Description
    Text
      The orbit of a point with distinct coordinates gives the coinvariants.
    Example
      R = QQ[a, b, c];
      orbitHarmonics({{1, 2, 3}}, R, {{1, 2, 0}, {1, 0, 2}})
  SeeAlso
    equivariantHomology
    gradedDecomposition
///
