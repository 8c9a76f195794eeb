-- A method that has Macaulay2's options gets a title as its first key, or its page would list them.
manualPages ///
Node
  Key
    (symbol ++, EquivariantModule, EquivariantModule)
    (symbol ++, EquivariantModule, Module)
    (symbol ++, Module, EquivariantModule)
    (symbol ++, EquivariantModule, Ideal)
    (symbol ++, Ideal, EquivariantModule)
    (symbol ++, EquivariantModule, Ring)
    (symbol ++, Ring, EquivariantModule)
  Headline
    the direct sum of equivariant modules
  Usage
    E ++ F
  Inputs
    E:EquivariantModule
    F:EquivariantModule
      with the same ring and elements; one of the two may be a plain module, ideal or ring
  Outputs
    :EquivariantModule
  Description
    Text
      Each element acts on both summands.
    Example
      R = QQ[x, y, z];
      G = {{1, 2, 0}, {1, 0, 2}};
      k = equivariantModule(coker vars R, G);
      gradedDecomposition(k ++ k ** R^{-1})

Node
  Key
    (symbol **, EquivariantModule, EquivariantModule)
    (symbol **, EquivariantModule, Module)
    (symbol **, Module, EquivariantModule)
    (symbol **, EquivariantModule, Ideal)
    (symbol **, Ideal, EquivariantModule)
    (symbol **, EquivariantModule, Ring)
    (symbol **, Ring, EquivariantModule)
  Headline
    the tensor product of equivariant modules
  Usage
    E ** F
  Inputs
    E:EquivariantModule
    F:EquivariantModule
      with the same ring and elements; one of the two may be a plain module, ideal or ring
  Outputs
    :EquivariantModule
  Description
    Text
      An element acts by $g(a \otimes b) = ga \otimes gb$. A product with a plain free module of rank one shifts the degrees.
    Example
      R = QQ[x, y, z];
      G = {{1, 2, 0}, {1, 0, 2}};
      m = equivariantModule(ideal vars R, G);
      gradedDecomposition(m ** m, 2)
      gradedDecomposition(m ** R^{1}, 0)

Node
  Key
    (symbol **, EquivariantModule, List)
  Headline
    the twist of an equivariant module by a character
  Usage
    E ** c
  Inputs
    E:EquivariantModule
    c:List
      of the values of a character of degree one at the elements
  Outputs
    :EquivariantModule
  Description
    Text
      Here the character is the sign.
    Example
      R = QQ[x, y, z];
      G = {{1, 2, 0}, {1, 0, 2}};
      E = equivariantModule(R^1/ideal(x*y, x*z, y*z), G);
      equivariantBetti(E ** {1, -1})

Node
  Key
    "Hom of equivariant modules"
    (Hom, EquivariantModule, EquivariantModule)
    (Hom, EquivariantModule, Module)
    (Hom, Module, EquivariantModule)
    (Hom, EquivariantModule, Ideal)
    (Hom, Ideal, EquivariantModule)
    (Hom, EquivariantModule, Ring)
    (Hom, Ring, EquivariantModule)
  Headline
    the homomorphisms between equivariant modules
  Usage
    Hom(E, F)
  Inputs
    E:EquivariantModule
    F:EquivariantModule
      with the same ring and elements; one of the two may be a plain module, ideal or ring
  Outputs
    :EquivariantModule
  Description
    Text
      An element $g$ takes $f$ to $g f g^{-1}$. The module is the one that Macaulay2 gives, so @TO homomorphism@ applies to its
      generators. Here is the tangent space to the Hilbert scheme at three points of the plane.
    Example
      R = QQ[x, y, z];
      G = {{1, 2, 0}, {1, 0, 2}};
      I = ideal(x*y, x*z, y*z);
      N = Hom(equivariantModule(I, G), R^1/I);
      gradedDecomposition(N, 0)

Node
  Key
    (dual, EquivariantModule)
  Headline
    the dual of an equivariant module
  Usage
    dual E
  Inputs
    E:EquivariantModule
  Outputs
    :EquivariantModule
  Description
    Text
      This is {\tt Hom(E, ring E)}.
    Example
      R = (ZZ/7)[x, y];
      E = equivariantModule(ideal x, {matrix {{2*x, y}}});
      gradedCharacters(E, 1)
      gradedCharacters(dual E, -1)

Node
  Key
    (Ext, ZZ, EquivariantModule, EquivariantModule)
    (Ext, ZZ, EquivariantModule, Module)
    (Ext, ZZ, Module, EquivariantModule)
    (Ext, ZZ, EquivariantModule, Ideal)
    (Ext, ZZ, Ideal, EquivariantModule)
    (Ext, ZZ, EquivariantModule, Ring)
    (Ext, ZZ, Ring, EquivariantModule)
  Headline
    Ext of equivariant modules
  Usage
    Ext^i(E, F)
  Inputs
    i:ZZ
    E:EquivariantModule
    F:EquivariantModule
      with the same ring and elements; one of the two may be a plain module, ideal or ring
  Outputs
    :EquivariantModule
      with a minimal presentation
  Description
    Text
      The top Ext of the residue field is the inverse of the determinant of the variables, here the sign.
    Example
      R = QQ[x, y, z];
      G = {{1, 2, 0}, {1, 0, 2}};
      gradedDecomposition Ext^3(equivariantModule(coker vars R, G), R)
      I = ideal(x*y, x*z, y*z);
      gradedDecomposition(Ext^1(equivariantModule(I, G), R^1/I), -3..-1)
    Text
      The ring may be a quotient ring.
    Example
      Q = QQ[u, v]/(u*v);
      k = equivariantModule(coker vars Q, {{1, 0}});
      gradedDecomposition Ext^4(k, k)
  Caveat
    Macaulay2 resolves {\tt E} up to homological degree $i+1$.

Node
  Key
    (Tor, ZZ, EquivariantModule, EquivariantModule)
    (Tor, ZZ, EquivariantModule, Module)
    (Tor, ZZ, Module, EquivariantModule)
    (Tor, ZZ, EquivariantModule, Ideal)
    (Tor, ZZ, Ideal, EquivariantModule)
    (Tor, ZZ, EquivariantModule, Ring)
    (Tor, ZZ, Ring, EquivariantModule)
  Headline
    Tor of equivariant modules
  Usage
    Tor_i(E, F)
  Inputs
    i:ZZ
    E:EquivariantModule
    F:EquivariantModule
      with the same ring and elements; one of the two may be a plain module, ideal or ring
  Outputs
    :EquivariantModule
      with a minimal presentation
  Description
    Text
      For $R/I$ with itself, $\operatorname{Tor}_1$ is the conormal module $I/I^2$.
    Example
      R = QQ[x, y, z];
      G = {{1, 2, 0}, {1, 0, 2}};
      E = equivariantModule(R^1/ideal(x*y, x*z, y*z), G);
      equivariantBetti Tor_1(E, E)
  Caveat
    Macaulay2 resolves {\tt E} up to homological degree $i+1$. If {\tt F} is the residue field, @TO equivariantBetti@ is far faster.

Node
  Key
    "pruning an equivariant module"
    (prune, EquivariantModule)
    (minimalPresentation, EquivariantModule)
  Headline
    a minimal presentation that keeps the action
  Usage
    prune E
  Inputs
    E:EquivariantModule
  Outputs
    :EquivariantModule
  Description
    Text
      The action is carried along the pruning map.
    Example
      R = QQ[x, y, z];
      G = {{1, 2, 0}, {1, 0, 2}};
      I = ideal(x*y, x*z, y*z);
      E = prune equivariantModule(I/I^2, G)
      actionMatrices E

Node
  Key
    (truncate, ZZ, EquivariantModule)
    (truncate, List, EquivariantModule)
  Headline
    the part of an equivariant module from some degree on
  Usage
    truncate(d, E)
  Inputs
    d:ZZ
      or a list, in a multigrading
    E:EquivariantModule
  Outputs
    :EquivariantModule
  Description
    Text
      In a multigrading, degrees are compared entry by entry. Those of the variables must have no negative entry, and a group
      that moves degrees must preserve the truncation.
    Example
      R = QQ[x, y, z];
      G = {{1, 2, 0}, {1, 0, 2}};
      equivariantBetti truncate(2, equivariantModule(R, G))

Node
  Key
    "exterior powers of equivariant modules"
    (exteriorPower, ZZ, EquivariantModule)
  Headline
    an exterior power of an equivariant module
  Usage
    exteriorPower(p, E)
  Inputs
    p:ZZ
    E:EquivariantModule
  Outputs
    :EquivariantModule
  Description
    Text
      The top power of the permutation representation is the sign.
    Example
      R = QQ[x, y, z];
      G = {{1, 2, 0}, {1, 0, 2}};
      V = equivariantModule(R^3, G, apply(G, g -> id_(R^3)_g));
      gradedDecomposition(exteriorPower(3, V), 0)

Node
  Key
    (symmetricPower, ZZ, EquivariantModule)
  Headline
    a symmetric power of an equivariant module
  Usage
    symmetricPower(p, E)
  Inputs
    p:ZZ
    E:EquivariantModule
  Outputs
    :EquivariantModule
  Description
    Text
      This is a quotient of the tensor power, in any characteristic.
    Example
      R = QQ[x, y, z];
      G = {{1, 2, 0}, {1, 0, 2}};
      equivariantBetti symmetricPower(2, equivariantModule(ideal(x*y, x*z, y*z), G))

Node
  Key
    koszulHomology
    (koszulHomology, ZZ, Ideal, List)
    (koszulHomology, ZZ, Ideal, EquivariantModule)
  Headline
    the Koszul homology of an ideal, with its action
  Usage
    koszulHomology(i, I, G)
    koszulHomology(i, I, E)
  Inputs
    i:ZZ
    I:Ideal
    G:List
      of group elements that preserve the ideal
    E:EquivariantModule
      the coefficients; by default the ring
  Outputs
    :EquivariantModule
      $H_i$ of the Koszul complex on minimal generators of {\tt I}
  Description
    Text
      The generators are first changed, if need be, so that the group preserves their span. That is always possible for a finite
      group whose order the characteristic does not divide.
    Example
      R = QQ[x, y, z];
      G = {{1, 2, 0}, {1, 0, 2}};
      equivariantBetti koszulHomology(1, ideal(x*y, x*z, y*z), G)
///
