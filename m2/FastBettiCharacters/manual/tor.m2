manualPages ///
Node
  Key
    bettiCharacters
    (bettiCharacters, EquivariantModule)
    (bettiCharacters, Thing, List)
    (bettiCharacters, Thing, List, List)
    (bettiCharacters, Thing, List, List, ZZ)
    [bettiCharacters, Degrees]
    [bettiCharacters, LengthLimit]
  Headline
    the traces of group elements on a minimal free resolution
  Usage
    bettiCharacters E
    bettiCharacters(C, G)
    bettiCharacters(C, G, P)
    bettiCharacters(C, G, P, i)
  Inputs
    E:EquivariantModule
    C:Thing
      a free resolution, minimal or not; or a module, to be resolved; or an ideal $I$ or a ring $R/I$,
      for the module $R/I$
    G:List
      of group elements: ring maps, one-row matrices of the images of the variables, square matrices of scalars
      whose column $j$ holds the image of variable $j$, or permutations, as lists of the indices of the images from 0
      or as objects of the package {\tt Permutations}
    P:List
      of matrices, one for each element $g$, whose column $v$ is $g \cdot e_v$; the identity by default
    i:ZZ
      the homological degree of the free module that {\tt P} acts on; by default the lowest that is not zero
    LengthLimit => ZZ
      the last homological degree to compute
    Degrees => List
      the only internal degrees to compute, as for @TO gradedCharacters@
  Outputs
    :HashTable
      that takes {\tt (i, j)} to the list of the traces on $\operatorname{Tor}_i(M,k)_j$, in the coefficient field
  Description
    Text
      With one element from each conjugacy class, the rows are the characters. The identity gives the Betti numbers.
      The program resolves an ideal or a module itself, usually far faster than {\tt res}.
    Example
      R = QQ[x, y, z]
      I = ideal(x*y, x*z, y*z)
      G = {map(R, R, {y, z, x}), map(R, R, {y, x, z}), id_R}
      bettiCharacters(I, G)
    Text
      For a module, {\tt P} acts on its generators. Without {\tt P}, a submodule or a subquotient has the action
      that the identity on its ambient free module induces. On anything but an ideal or a quotient ring that is only
      a guess, and a note says so.
    Example
      bettiCharacters(module I, G)
      bettiCharacters(comodule I, G, {matrix {{1}}, matrix {{-1}}, matrix {{1}}})
    Text
      An action in a later homological degree is lifted in both directions. It is an error if it does not
      determine the action below. For a module or an ideal, such matrices refer to the basis that {\tt res} gives.
    Example
      bettiCharacters(res ideal(x, y, z), G, toList(3 : matrix {{1}}), 3)
    Text
      Where the group moves the degrees, a row stands for an orbit of degrees,
      and carries the lexicographically largest.
    Example
      S = QQ[u, v, Degrees => {{1, 0}, {0, 1}}]
      bettiCharacters(ideal(u^2, v^2), {map(S, S, {v, u}), id_S})
    Text
      Over a quotient ring or an exterior algebra a resolution may be infinite, so a module needs {\tt LengthLimit}.
    Example
      Q = QQ[s, t]/(s*t)
      bettiCharacters(coker vars Q, {{1, 0}, {0, 1}}, LengthLimit => 4)
  SeeAlso
    equivariantBetti
    fastCharacter

Node
  Key
    equivariantBetti
    (equivariantBetti, EquivariantModule)
    (equivariantBetti, Thing, List)
    (equivariantBetti, Thing, List, List)
    (equivariantBetti, Thing, List, List, ZZ)
    [equivariantBetti, Degrees]
    [equivariantBetti, LengthLimit]
  Headline
    the Betti table as sums of irreducible representations
  Usage
    equivariantBetti E
    equivariantBetti(C, G)
    equivariantBetti(C, G, P)
    equivariantBetti(C, G, P, i)
  Inputs
    E:EquivariantModule
    C:Thing
      a free resolution, a module, an ideal or a quotient ring, as for @TO bettiCharacters@
    G:List
      of elements that generate the group
    P:List
      of their matrices on a free module of the resolution
    i:ZZ
      the homological degree of that module
    LengthLimit => ZZ
      the last homological degree to compute
    Degrees => List
      the only internal degrees to compute, as for @TO gradedCharacters@
  Outputs
    :EquivariantBettiTable
      that takes {\tt (i, j)} to a @TO Tally@ of the names of the irreducibles in $\operatorname{Tor}_i(M,k)_j$
  Description
    Text
      The group is the one that the elements generate, acting on the ring and the module. Its classes and its character
      table are computed. The result prints like a @TO BettiTally@, @TO texMath@ gives it as LaTeX, @TO betti@ gives the
      plain Betti table, and {\tt ==} compares two tables.
    Example
      R = QQ[x_1..x_5]
      I = ideal apply(subsets(gens R, 3), product);
      B = equivariantBetti(I, {{1,2,3,4,0}, {1,0,2,3,4}})
      B#(2, {4})
      betti B
      print texMath B
    Text
      The irreducibles of a symmetric group are named {\tt [3,1]}, those of a hyperoctahedral group {\tt [2,1|1]}, and
      those of a product of such groups {\tt [2,1]x[3,1]}. Any other group has them by dimension and letter, with
      {\tt 1a} the trivial one. They are the irreducibles over an algebraic closure of the coefficient field.
    Example
      equivariantBetti(ideal apply(5, k -> R_k * R_((k + 1) % 5)), {{1,2,3,4,0}, {4,3,2,1,0}})
  Caveat
    The group must be finite, of an order that the characteristic does not divide.
  SeeAlso
    multiplicityOf
    groupTable
    GroupName
    bettiCharacters

Node
  Key
    equivariantExt
    (equivariantExt, ZZ, EquivariantModule)
    (equivariantExt, ZZ, Thing, List)
    (equivariantExt, ZZ, Thing, List, List)
  Headline
    Ext into the ring, with its natural action
  Usage
    (E, Q) = equivariantExt(i, M, G)
    (E, Q) = equivariantExt(i, M, G, P)
  Inputs
    i:ZZ
    M:Thing
      a module over a commutative ring $R$; or an ideal $I$ or a ring $R/I$, for the module $R/I$; or an equivariant module,
      with no further arguments
    G:List
      of group elements, as for @TO bettiCharacters@
    P:List
      of their matrices on the generators of {\tt M}
  Outputs
    E:Module
      $\operatorname{Ext}^i(M, R)$, as a cokernel
    Q:List
      of the matrices of the elements on the generators of {\tt E}, which every function here takes as its {\tt P}
  Description
    Text
      This is {\tt Ext^i(equivariantModule(M, G, P), R)} as a module and a list of matrices.
      A plain module from @TO Ext@ carries no action, and the default, which fixes its generators, is usually not the
      natural one. The top Ext of the residue field is the sign representation, for example, and not the trivial one.
    Example
      R = QQ[x, y, z]
      G = {{1, 2, 0}, {1, 0, 2}}
      (E, Q) = equivariantExt(3, ideal vars R, G)
      gradedDecomposition(E, G, Q)
    Text
      Here is Ext of three points. Their canonical module is its twist by the top exterior power of the linear forms, which is
      the sign. @TO (cohomology, ZZ, EquivariantModule)@ includes that twist.
    Example
      (E, Q) = equivariantExt(2, ideal(x*y, x*z, y*z), G)
      equivariantBetti(E, G, Q)
  Caveat
    This function calls {\tt res}, up to homological degree $i+1$.
///
