manualPages ///
Node
  Key
    lieBetti
    (lieBetti, Thing)
    (lieBetti, EquivariantModule)
    (lieBetti, Thing, List)
    (lieBetti, Module, List, List)
    [lieBetti, LengthLimit]
    [lieBetti, Degrees]
    [lieBetti, GroupName]
  Headline
    the Betti table as Schur functors, or as irreducibles of another Lie group
  Usage
    lieBetti M
    lieBetti(M, G)
    lieBetti(M, G, P)
  Inputs
    M:Thing
      an ideal $I$, which stands for $R/I$; a module; a quotient ring; or an @TO EquivariantModule@
    G:List
      of elements that generate a finite group, which the Lie group is to commute with
    P:List
      of their matrices on the generators of {\tt M}; the identity by default
    LengthLimit => ZZ
      the last homological degree
    Degrees => List
      the internal degrees that are wanted
    GroupName => String
      a group such as {\tt "GL3"} or {\tt "GL2xGL4"}, whose weights are the degrees of the ring
  Outputs
    :EquivariantBettiTable
      that takes each pair of a homological and an internal degree to a @TO Tally@ of the names of irreducibles
  Description
    Text
      The program finds the connected linear group that preserves the module, and decomposes under its semisimple part.
      Irreducibles are partitions where that has type A and the variables form one irreducible. Here is the
      Eagon-Northcott complex of a 2 by 4 matrix.
    Example
      R = QQ[x_(1,1)..x_(2,4)]
      T = lieBetti minors(2, transpose genericMatrix(R, 4, 2))
      T#(3, {4})
    Text
      Otherwise they are highest weights, in Bourbaki's fundamental coordinates. The coordinates need not be weight vectors.
    Example
      S = QQ[a..e]
      lieBetti(ideal(a^2 + b^2 + c^2 + d^2 + e^2) + (ideal vars S)^3)
  Caveat
    The table knows only the irreducibles that occur in it, so it has no sums, products or dual.
    A positive characteristic must be large enough for the weights, or it is refused.
  SeeAlso
    lieDecomposition
    schurCharacters
    equivariantBetti

Node
  Key
    lieDecomposition
    (lieDecomposition, Thing)
    (lieDecomposition, EquivariantModule)
    (lieDecomposition, Thing, Thing)
    (lieDecomposition, EquivariantModule, Thing)
    (lieDecomposition, Thing, List, Thing)
    (lieDecomposition, Thing, List, List, Thing)
    [lieDecomposition, GroupName]
  Headline
    graded components as irreducibles of a Lie group
  Usage
    lieDecomposition(M, degs)
    lieDecomposition(M, G, degs)
    lieDecomposition(M, G, P, degs)
  Inputs
    M:Thing
      a module, an ideal or a ring, as for @TO gradedCharacters@
    G:List
      of elements that generate a finite group, which the Lie group is to commute with
    P:List
      of their matrices on the ambient free module of {\tt M}; the identity by default
    degs:Thing
      a degree, or a list or sequence of degrees; by default all in which a module of finite length is not zero
    GroupName => String
      as for @TO lieBetti@; a degree then has the size of the partition for each factor
  Outputs
    :FrobeniusSeries
      that takes each degree to a @TO Tally@ of the names of the irreducibles in that component
  Description
    Text
      The diagonal coinvariants of $S_3$ are a representation of $GL_2 \times S_3$.
    Example
      R = QQ[x_1..x_3, y_1..y_3, Degrees => {3:{1, 0}, 3:{0, 1}}]
      I = ideal flatten for d from 1 to 3 list for a to d list sum(1..3, i -> x_i^a * y_i^(d - a))
      G = {{1, 2, 0, 4, 5, 3}, {1, 0, 2, 4, 3, 5}}
      lieDecomposition(R/I, G, GroupName => "GL2")
  SeeAlso
    lieBetti
    gradedDecomposition

Node
  Key
    schurCharacters
    (schurCharacters, EquivariantTable, Ring)
  Headline
    the entries of a table as elements of a Schur ring
  Usage
    schurCharacters(T, S)
  Inputs
    T:EquivariantTable
      whose irreducibles are partitions, or products of partitions
    S:Ring
      from the package SchurRings; for a product, a tower whose innermost ring is for the first factor
  Outputs
    :HashTable
      with the keys of {\tt T}, and elements of {\tt S} for its values
  Description
    Example
      needsPackage "SchurRings";
      R = QQ[x_(1,1)..x_(2,3)]
      T = lieBetti minors(2, transpose genericMatrix(R, 3, 2));
      schurCharacters(T, schurRing(schurRing(QQ, s, 2), t, 3))
  SeeAlso
    lieBetti
///
