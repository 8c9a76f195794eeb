manualPages ///
Node
  Key
    EquivariantTable
    (symbol ==, EquivariantTable, EquivariantTable)
    (net, EquivariantTable)
    (html, EquivariantTable)
    (texMath, EquivariantTable)
    (toExternalString, EquivariantTable)
  Headline
    the class of tables whose entries are representations
  Description
    Text
      Such a table is a hash table whose values are tallies of the names of irreducibles. It prints with its group,
      and with any assumption that it rests on. Two tables are equal under {\tt ==} if their groups and their entries
      are. @TO texMath@ gives a formula for LaTeX or KaTeX, and @TO toExternalString@ text that can be saved.
    Example
      R = QQ[x, y]
      T = equivariantBetti(ideal(x, y), {{1, 0}})
      instance(T, EquivariantTable)
      T#(1, {1})
  SeeAlso
    EquivariantBettiTable
    FrobeniusSeries
    multiplicityOf
    paddedPartitions
  Subnodes
    (symbol +, EquivariantTable, EquivariantTable)
    (symbol **, EquivariantTable, EquivariantTable)
    (symbol **, EquivariantTable, String)
    (dual, EquivariantTable)

Node
  Key
    EquivariantBettiTable
    (betti, EquivariantBettiTable)
  Headline
    the class of Betti tables whose entries are representations
  Description
    Text
      This is the kind of @TO EquivariantTable@ that @TO equivariantBetti@ returns. Its keys are pairs of a homological
      degree and a degree, and @TO betti@ gives the dimensions of its entries.
    Example
      R = QQ[x, y]
      T = equivariantBetti(ideal(x^2, y^2), {{1, 0}})
      sort keys T
      betti T

Node
  Key
    FrobeniusSeries
  Headline
    the class of graded representations
  Description
    Text
      This is the kind of @TO EquivariantTable@ that @TO gradedDecomposition@ returns. Its keys are degrees, as lists.
    Example
      R = QQ[x, y]
      F = gradedDecomposition(R, {{1, 0}}, 0..2)
      F#{2}

Node
  Key
    GroupTable
    (net, GroupTable)
    (html, GroupTable)
    (texMath, GroupTable)
  Headline
    the class of character tables
  Description
    Text
      This is what @TO groupTable@ returns: a hash table with the {\tt "name"} and the {\tt "order"} of the group, a list
      of its {\tt "classes"}, and its {\tt "irreducibles"}, which takes each name to the values on those classes. A class
      has a {\tt "name"}, a {\tt "size"}, an {\tt "order"} and a {\tt "representative"}.
    Example
      X = groupTable(QQ[x, y, z], {{1, 2, 0}, {1, 0, 2}})
      first X#"classes"
      print texMath X

Node
  Key
    multiplicityOf
    (multiplicityOf, HashTable, Thing, Thing)
  Headline
    how often an irreducible occurs in an entry of a table
  Usage
    multiplicityOf(T, key, irreducible)
  Inputs
    T:HashTable
      from @TO equivariantBetti@ or @TO gradedDecomposition@
    key:Thing
      a pair {\tt (i, j)} for a Betti table, or a degree for a series; an integer may stand for a degree
    irreducible:Thing
      a name, or a partition as a list or a @TO Partition@; for a product, or for a hyperoctahedral group,
      a list of partitions
  Outputs
    :ZZ
  Description
    Text
      A key that the table does not have gives 0. An irreducible that the group does not have is an error.
    Example
      R = QQ[x, y, z]
      T = equivariantBetti(ideal(x*y, x*z, y*z), {{1, 2, 0}, {1, 0, 2}})
      multiplicityOf(T, (2, 3), {2, 1})
      multiplicityOf(T, (2, 3), "[3]")
    Text
      Where the group moves the degrees, each degree stands for its whole orbit.
  Caveat
    A key that was not computed, such as one past {\tt LengthLimit}, gives 0 too.

Node
  Key
    groupTable
    (groupTable, EquivariantModule)
    (groupTable, HashTable)
    (groupTable, Ring, List)
  Headline
    the classes and the character table of a group
  Usage
    groupTable T
    groupTable(R, G)
  Inputs
    T:HashTable
      from @TO equivariantBetti@ or @TO gradedDecomposition@; or an equivariant module
    R:Ring
    G:List
      of elements that generate a group of automorphisms of {\tt R}
  Outputs
    :GroupTable
  Description
    Text
      This says what the names in a table mean. Irrational values are strings, in which {\tt E(n)} is
      $e^{2\pi i/n}$, as in GAP.
    Example
      R = QQ[a..e]
      G = {{1, 2, 3, 4, 0}, {4, 3, 2, 1, 0}}
      X = groupTable equivariantBetti(ideal(a*b, b*c, c*d, d*e, e*a), G)
      X#"irreducibles"#"1b"
      groupTable(R, {{1, 2, 0, 3, 4}, {1, 0, 2, 3, 4}})

Node
  Key
    GroupName
    [equivariantBetti, GroupName]
    [equivariantHilbertSeries, GroupName]
    [gradedDecomposition, GroupName]
    [groupTable, GroupName]
    [isotypicComponent, GroupName]
    [isotypicHilbertSeries, GroupName]
  Headline
    name the irreducibles, in any coordinates or by your own table
  Description
    Text
      A symmetric or hyperoctahedral group, or a product of such groups, is recognised by itself where it permutes the
      variables. In other coordinates, give its name, such as {\tt "S5"}, {\tt "B3"} or {\tt "S3xS4"}. It is an
      error if the elements generate another group. Other names are like {\tt "A7"} (alternating), {\tt "D4"},
      {\tt "G(4,2,3)"}, {\tt "S7wrS2"} and {\tt "E8"}.

      For any other group, give its character table in place of the name: a @TO CharacterTable@ of
      @TO BettiCharacters@, with one element for each of its columns; a hash table like a @TO GroupTable@; or the name of
      a file that ends in {\tt .json}.
    Example
      R = QQ[u, v]
      G = {matrix {{-u, u + v}}, matrix {{u + v, -v}}}
      gradedDecomposition(R, G, 0..2)
      gradedDecomposition(R, G, 0..2, GroupName => "S3")
  Caveat
    For $S_6$, for $B_n$ and for some products the names depend on the isomorphism. Where the program has to choose
    one, the answer says so, and how to get another.

Node
  Key
    equivariantTable
    (equivariantTable, String, HashTable, HashTable)
  Headline
    read back a saved table
  Description
    Text
      To save a table from @TO equivariantBetti@ or @TO gradedDecomposition@, write @TO toExternalString@ of it to a
      file. That text is a call of this function, so @TO value@ reads it in any session that has loaded the package.
    Example
      R = QQ[x, y]
      T = equivariantBetti(ideal(x, y), {{1, 0}});
      saved = toExternalString T
      value saved == T
///
