manualPages ///
Node
  Key
    fastCharacter
    (fastCharacter, ActionOnComplex)
    (fastCharacter, ActionOnComplex, ZZ)
    (fastCharacter, ActionOnGradedModule, List)
    (fastCharacter, ActionOnGradedModule, ZZ)
    (fastCharacter, ActionOnGradedModule, ZZ, ZZ)
  Headline
    the character of an action from BettiCharacters
  Usage
    fastCharacter A
    fastCharacter(A, i)
    fastCharacter(A, d)
    fastCharacter(A, low, high)
  Inputs
    A:Action
      on a complex, perhaps with a homological degree {\tt i}; or on a module, with a degree {\tt d}
      or the ends of a range
  Outputs
    :Character
  Description
    Text
      This takes the place of @TO character@ in a script for @TO BettiCharacters@, whose tables and operations
      apply to the result. The action's option {\tt Semidirect} is honoured.
    Example
      needsPackage "BettiCharacters";
      R = QQ[x, y, z]
      I = ideal(x^3, y^3, z^3, x*y*z)
      G = {matrix {{y, z, x}}, matrix {{y, x, z}}, vars R}
      c = fastCharacter action(res I, G)
      c ** c
      fastCharacter(action(I, G), 3, 5)
  Caveat
    In BettiCharacters 2.6, an action does not record in which homological degree it was given. If {\tt character} or
    {\tt actors} has since lifted it to a lower degree, those matrices are taken as given. Call this function first.
  SeeAlso
    fastActors

Node
  Key
    fastActors
    (fastActors, Action)
    (fastActors, ActionOnComplex, ZZ)
    (fastActors, ActionOnGradedModule, List)
    (fastActors, ActionOnGradedModule, ZZ)
  Headline
    the matrices of an action from BettiCharacters
  Usage
    fastActors A
    fastActors(A, i)
    fastActors(A, d)
  Inputs
    A:Action
      on a complex, with a homological degree {\tt i}; or on a module, with a degree {\tt d}; alone, it stands for
      the matrices that it was given with
  Outputs
    :List
      of matrices, one for each group element
  Description
    Text
      This takes the place of @TO actors@. On a complex the matrices commute with the differentials. They are unique
      only up to homotopy, so their entries of positive degree may differ from those of {\tt actors}.
    Example
      needsPackage "BettiCharacters";
      R = QQ[x, y, z]
      I = ideal(x^2, y^2, z^2, x*y*z)
      G = {matrix {{y, z, x}}, matrix {{y, x, z}}}
      C = res I;
      A = action(C, G);
      X = fastActors(A, 1)
      C.dd_1 * X#0 == sub(C.dd_1, G#0)
    Text
      On a component they refer to the vectors that @TO basis@ gives, in the order that {\tt actors} uses: as they come
      with BettiCharacters 2.0, and sorted by @TO rsort@ with later versions.
    Example
      fastActors(action(I, G), 2)
  SeeAlso
    fastCharacter
///
