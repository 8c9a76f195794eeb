manualPages ///
Node
  Key
    FastBettiCharacters
  Headline
    characters of finite groups on free resolutions, computed by bettichar
  Description
    Text
      Let a finite group act on a graded polynomial ring $R$ over a field $k$ and on a graded $R$-module $M$.
      Then each $\operatorname{Tor}_i(M,k)_j$ is a representation of the group. This package computes their
      characters, by the algorithm in Federico Galetto, {\em Finite group characters on free resolutions}.
      The work is done by the program {\tt bettichar}.

      An @TO EquivariantModule@ is a module with its action. Here is the ring of the coordinate points of $\mathbb{P}^3$, under
      two generators of $S_4$.
    Example
      R = QQ[a..d]
      I = ideal(a*b, a*c, a*d, b*c, b*d, c*d)
      E = equivariantModule(R^1/I, {map(R, R, {b, c, d, a}), map(R, R, {b, a, c, d})});
      equivariantBetti E
    Text
      It carries the action through Hom, Ext, Tor, tensor products and cohomology.
    Example
      gradedDecomposition(Hom(I, E), 0)
      gradedDecomposition(HH^1 E, -1..0)
    Text
      The coefficients may be {\tt QQ}, {\tt ZZ/p}, a Galois field, a field from @TO toField@ or a field of
      rational functions, and the grading any positive one. Input that has no answer, such as an element that does
      not preserve the module, is an error that names the cause.

      The package looks for the program in the folder {\tt programPaths#"bettichar"} if that is set, and otherwise
      on the {\tt PATH} and where {\tt pip}, {\tt pipx}, {\tt uv}, Sage and Cargo put it. The two must have the same version: the command
      {\tt bettichar m2-package} writes the package that belongs to a program. Without the program, the examples
      of this manual are not run, but shown with the output that the package came with.
  Subnodes
    EquivariantModule
    equivariantModule
    actionMatrices
    subscriptAction
    inducedAction
    koszulHomology
    EquivariantCohomology
    isotypicComponent
    bettiCharacters
    equivariantBetti
    gradedCharacters
    gradedDecomposition
    isotypicHilbertSeries
    equivariantHilbertSeries
    equivariantHomology
    orbitHarmonics
    equivariantExt
    lieBetti
    lieDecomposition
    schurCharacters
    EquivariantTable
    EquivariantBettiTable
    FrobeniusSeries
    multiplicityOf
    paddedPartitions
    groupTable
    GroupTable
    GroupName
    equivariantTable
    fastCharacter
    fastActors
    saveModule
    saveProblem
///
