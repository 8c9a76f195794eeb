manualPages ///
Node
  Key
    EquivariantModule
    (module, EquivariantModule)
    (ring, EquivariantModule)
    (net, EquivariantModule)
    (html, EquivariantModule)
    (texMath, EquivariantModule)
  Headline
    the class of modules that carry the action of a group
  Description
    Text
      Such a module is made by @TO equivariantModule@, and every function that takes a module, group elements and matrices
      takes it in their place. @TO koszulHomology@ and the functors listed below give their natural actions. {\tt module E} is the plain module.
    Example
      R = QQ[x, y, z];
      G = {{1, 2, 0}, {1, 0, 2}};
      I = equivariantModule(ideal(x*y, x*z, y*z), G)
      equivariantBetti I
      gradedDecomposition(Hom(I, R^1/ideal(x*y, x*z, y*z)), -1..0)
    Text
      Beside an equivariant module, a plain module, ideal or ring has the action that @TO equivariantModule@ gives it by default.

      If the group acts faithfully on the ring, as it usually does, its irreducibles have the same names for all equivariant
      modules. Otherwise each module has its own group: the one that the elements generate on it and the ring.
  Subnodes
    (symbol ++, EquivariantModule, EquivariantModule)
    (symbol **, EquivariantModule, EquivariantModule)
    (symbol **, EquivariantModule, List)
    "Hom of equivariant modules"
    (dual, EquivariantModule)
    (Ext, ZZ, EquivariantModule, EquivariantModule)
    (Tor, ZZ, EquivariantModule, EquivariantModule)
    "pruning an equivariant module"
    (truncate, ZZ, EquivariantModule)
    "exterior powers of equivariant modules"
    (symmetricPower, ZZ, EquivariantModule)
    "local cohomology of equivariant modules"
    (sheaf, EquivariantModule)

Node
  Key
    equivariantModule
    (equivariantModule, Thing, List)
    (equivariantModule, Thing, List, List)
    ActionOn
    [equivariantModule, ActionOn]
  Headline
    a module with the action of a group
  Usage
    equivariantModule(M, G)
    equivariantModule(M, G, P)
  Inputs
    M:Thing
      a module; or an ideal, for itself; or a ring $R/I$, for that module over $R$
    G:List
      of group elements, as for @TO bettiCharacters@
    P:List
      of matrices, one for each element $g$, whose column $v$ is $g \cdot e_v$
    ActionOn => String
      {\tt "generators"} or {\tt "ambient"}: whether the $e_v$ are the generators of {\tt M} or of its ambient free module
  Outputs
    :EquivariantModule
  Description
    Text
      It is checked, once, that the elements act on the module. Without {\tt P} they fix the generators of the ambient free
      module. That is the natural action on an ideal or a quotient; for any other module, each answer says that it was assumed.
    Example
      R = QQ[x, y, z];
      G = {{1, 2, 0}, {1, 0, 2}};
      E = equivariantModule(R^1/ideal(x^2, y^2, z^2), G)
      gradedDecomposition E
    Text
      {\tt ActionOn} is required only where {\tt P} is an action in both senses, and they differ.
    Example
      M = image map(R^{3:-1}, , {{0, z, -y}, {-z, 0, x}, {y, -x, 0}})
      P = apply(G, g -> id_(R^3)_g);
      gradedDecomposition(equivariantModule(M, G, P, ActionOn => "ambient"), 2)
      gradedDecomposition(equivariantModule(M, G, P, ActionOn => "generators"), 2)
  Caveat
    An ideal is the ideal here, while {\tt equivariantBetti(I, G)} resolves $R/I$. For the quotient write {\tt R^1/I}, which
    unlike the ring {\tt R/I} costs no Gröbner basis.
  SeeAlso
    EquivariantModule
    subscriptAction
    inducedAction

Node
  Key
    actionMatrices
    (actionMatrices, EquivariantModule)
  Headline
    the matrices of the elements on the generators of a module
  Usage
    actionMatrices E
  Inputs
    E:EquivariantModule
  Outputs
    :List
      with a matrix for each element $g$, whose column $v$ is $g \cdot e_v$ in terms of the generators of {\tt module E}
  Description
    Text
      The matrices are determined only modulo the relations of the module.
    Example
      R = QQ[x, y, z];
      G = {{1, 2, 0}, {1, 0, 2}};
      actionMatrices equivariantModule(ideal(x - y, y - z), G)

Node
  Key
    isotypicComponent
    (isotypicComponent, EquivariantModule, Thing, Thing)
  Headline
    a basis of the part of a component that has a given type
  Usage
    isotypicComponent(E, d, irreducible)
  Inputs
    E:EquivariantModule
    d:Thing
      a degree, or in a multigrading a total degree
    irreducible:Thing
      as for @TO multiplicityOf@
  Outputs
    :Matrix
      whose columns are a basis of the sum of all copies of that irreducible in degree {\tt d}, as vectors in the ambient module
  Description
    Text
      The group is never listed, so it may be large. For an ideal or a quotient ring the entries are the polynomials themselves.
    Example
      R = QQ[x, y, z];
      G = {{1, 2, 0}, {1, 0, 2}};
      isotypicComponent(equivariantModule(R, G), 3, {1, 1, 1})
      isotypicComponent(equivariantModule(ideal(x*y, x*z, y*z), G), 2, {2, 1})
    Text
      Where the group moves the degrees, a degree stands for its whole orbit.
  Caveat
    The character must have its values in the coefficient field. If they are not rational, Macaulay2 must be able to factor
    over that field, and the group must act faithfully on the ring.
  SeeAlso
    gradedDecomposition
///
