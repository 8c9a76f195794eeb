-- A method that has Macaulay2's options gets a title as its first key, or its page would list them.
manualPages ///
Node
  Key
    "local cohomology of equivariant modules"
    (cohomology, ZZ, EquivariantModule)
  Headline
    local cohomology as a representation
  Usage
    HH^i E
  Inputs
    i:ZZ
    E:EquivariantModule
      over a polynomial ring or a quotient of one
  Outputs
    :EquivariantCohomology
      the local cohomology with support in the ideal of the variables
  Description
    Text
      Over a polynomial ring $R$ in $n$ variables that span $V$, the degree $d$ of $H^i_m(M)$ is dual to the degree $-d$ of
      $\operatorname{Ext}^{n-i}(M, \omega)$. Here $\omega$ is not just a shift of $R$: it is $R \otimes \det V$. That twist is included, so the
      socle of the top cohomology of $R$ is the sign.
    Example
      R = QQ[x, y, z];
      G = {{1, 2, 0}, {1, 0, 2}};
      gradedDecomposition(HH^3 equivariantModule(R, G), -4..-3)
      gradedCharacters(HH^1 equivariantModule(R^1/ideal(x*y, x*z, y*z), G), -1..0)
  Caveat
    Macaulay2 resolves the module over the polynomial ring.
  SeeAlso
    (sheaf, EquivariantModule)

Node
  Key
    (sheaf, EquivariantModule)
    EquivariantSheaf
    (cohomology, ZZ, EquivariantSheaf)
    (symbol SPACE, EquivariantSheaf, ZZ)
    (net, EquivariantSheaf)
    (html, EquivariantSheaf)
  Headline
    the sheaf of an equivariant module, and its cohomology
  Description
    Text
      For a ring whose variables have positive integer degrees, {\tt F = sheaf E} is the sheaf on its Proj, and {\tt F(d)} a twist of
      it. {\tt HH^i F} is an @TO EquivariantCohomology@, whose degree $d$ is $H^i(F(d))$. A transposition negates the regular
      1-form on the Fermat cubic, and so the dual space $H^1(\mathcal{O})$ too.
    Example
      R = QQ[x, y, z];
      G = {{1, 2, 0}, {1, 0, 2}};
      F = sheaf equivariantModule(R^1/(x^3 + y^3 + z^3), G);
      gradedDecomposition(HH^1 F, 0)
      gradedDecomposition(HH^0(F(1)), 0)
    Text
      $H^0$ is that of the sheaf, also where the module has other components. Three points have three sections in every degree.
    Example
      gradedDecomposition(HH^0 sheaf equivariantModule(R^1/ideal(x*y, x*z, y*z), G), -1..1)

Node
  Key
    EquivariantCohomology
    (net, EquivariantCohomology)
    (html, EquivariantCohomology)
    (gradedCharacters, EquivariantCohomology)
    (gradedCharacters, EquivariantCohomology, List)
    (gradedCharacters, EquivariantCohomology, Thing)
    (gradedDecomposition, EquivariantCohomology)
    (gradedDecomposition, EquivariantCohomology, List)
    (gradedDecomposition, EquivariantCohomology, Thing)
  Headline
    the class of local and sheaf cohomology with an action
  Description
    Text
      Cohomology is seldom a finitely generated module, so it serves only as the first argument of @TO gradedDecomposition@ and
      @TO gradedCharacters@. They need degrees, unless it has finite length.
    Example
      R = QQ[x, y, z];
      G = {{1, 2, 0}, {1, 0, 2}};
      H = HH^1 equivariantModule(ideal(x^2, y^2, z^2), G)
      gradedDecomposition H
      gradedCharacters(H, 3)
  SeeAlso
    (cohomology, ZZ, EquivariantModule)
    (sheaf, EquivariantModule)
///
