manualPages ///
Node
  Key
    (symbol +, EquivariantTable, EquivariantTable)
  Headline
    the sum of two tables
  Usage
    T + U
  Inputs
    T:EquivariantTable
    U:EquivariantTable
      of the same kind and group
  Outputs
    :EquivariantTable
  Description
    Text
      This is the table of the direct sum.
    Example
      R = QQ[x, y, z];
      G = {{1, 2, 0}, {1, 0, 2}};
      T = equivariantBetti(ideal(x*y, x*z, y*z), G);
      T + equivariantBetti(ideal vars R, G)
  Caveat
    The tables must mean the same by each name. Partitions always do, unless the program had to choose an isomorphism. Letters do
    for tables of one session from equivariant modules with the same ring and elements. Anything else is an error.

Node
  Key
    (symbol **, EquivariantTable, EquivariantTable)
  Headline
    the product of two tables
  Usage
    T ** U
  Inputs
    T:EquivariantTable
    U:EquivariantTable
      of the same kind and group
  Outputs
    :EquivariantTable
  Description
    Text
      Entries are tensored over the field, and their degrees added, as in a product of series or of complexes.
    Example
      R = QQ[x, y, z];
      G = {{1, 2, 0}, {1, 0, 2}};
      F = gradedDecomposition(R, G, 1)
      F ** F
  Caveat
    Only the entries that the tables have take part, so the product of two truncated series is right only in low degrees.
    The group must not move the degrees. The names must agree, as for a sum.
  SeeAlso
    (symbol +, EquivariantTable, EquivariantTable)

Node
  Key
    (symbol **, EquivariantTable, String)
    (symbol **, EquivariantTable, List)
    (symbol **, EquivariantTable, Partition)
  Headline
    the twist of a table by an irreducible
  Usage
    T ** irreducible
  Inputs
    T:EquivariantTable
    irreducible:String
      or a partition, as for @TO multiplicityOf@
  Outputs
    :EquivariantTable
  Description
    Text
      A twist by the sign transposes the partitions.
    Example
      R = QQ[x, y, z];
      G = {{1, 2, 0}, {1, 0, 2}};
      T = equivariantBetti(ideal(x*y, x*z, y*z), G);
      T ** {1, 1, 1}

Node
  Key
    (dual, EquivariantTable)
  Headline
    the dual of a table
  Usage
    dual T
  Inputs
    T:EquivariantTable
  Outputs
    :EquivariantTable
  Description
    Text
      Each irreducible is replaced by its dual, and each degree and homological degree by its negative.
    Example
      R = (ZZ/7)[x];
      F = gradedDecomposition(R, {matrix {{2*x}}}, 0..2)
      dual F

Node
  Key
    paddedPartitions
    (paddedPartitions, EquivariantTable)
    (paddedPartitions, EquivariantTable, ZZ)
    (paddedPartitions, EquivariantTable, List)
  Headline
    name the irreducibles for all n at once
  Usage
    paddedPartitions T
    paddedPartitions(T, k)
  Inputs
    T:EquivariantTable
      for a symmetric or hyperoctahedral group, or a product of those
    k:ZZ
      the factor whose partitions are padded, from 0, or a list of factors; by default all
  Outputs
    :EquivariantTable
  Description
    Text
      The partition $(n - |\lambda|, \lambda)$ is written $\lambda[n]$. Two such tables are equal if their entries are, whatever their
      groups, which shows where a sequence of representations becomes stable.
    Example
      quadrics = n -> (R := QQ[x_1..x_n]; gradedDecomposition(R, subscriptAction R, 2));
      paddedPartitions quadrics 4
      apply(3..5, n -> paddedPartitions quadrics n == paddedPartitions quadrics(n + 1))
///
