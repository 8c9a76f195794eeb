manualPages ///
Node
  Key
    subscriptAction
    (subscriptAction, Ring)
    (subscriptAction, Ring, ZZ)
    SkewSymmetric
    [subscriptAction, SkewSymmetric]
  Headline
    generators of the symmetric group on the subscripts
  Usage
    subscriptAction R
    subscriptAction(R, k)
  Inputs
    R:Ring
    k:ZZ
      the place of one subscript, from 0; by default all are permuted together
    SkewSymmetric => Boolean
      whether exchanging two subscripts changes the sign of a variable
  Outputs
    :List
      of ring maps: a cycle of all the values that the subscripts take, and the exchange of the first two
  Description
    Text
      Variables with no subscript are fixed. If no two variables of one name differ only in the order of their subscripts, these
      stand for sets: so {\tt p_(2,1)} means {\tt p_(1,2)}, or its negative with {\tt SkewSymmetric}. They may be sequences, lists or sets.
    Example
      S = QQ[p_(1,2), p_(1,3), p_(1,4), p_(2,3), p_(2,4), p_(3,4)];
      G = subscriptAction(S, SkewSymmetric => true);
      matrix last G
      equivariantBetti(ideal(p_(1,2)*p_(3,4) - p_(1,3)*p_(2,4) + p_(1,4)*p_(2,3)), G)
    Text
      For the rows and the columns of a matrix, join two lists.
    Example
      R = QQ[x_(1,1)..x_(2,3)];
      equivariantBetti(minors(2, genericMatrix(R, 3, 2)), subscriptAction(R, 0) | subscriptAction(R, 1))
  SeeAlso
    inducedAction

Node
  Key
    inducedAction
    (inducedAction, RingMap, List)
  Headline
    the action on the source of a ring map
  Usage
    inducedAction(f, G)
  Inputs
    f:RingMap
    G:List
      of group elements on the target of {\tt f}
  Outputs
    :List
      with, for each element $g$, the map $h$ of the source with $f h = g f$
  Description
    Text
      This gives the action on the coordinates of an embedding, such as the Veronese surface.
    Example
      R = QQ[x, y, z];
      G = {{1, 2, 0}, {1, 0, 2}};
      S = QQ[u_0..u_5];
      f = map(R, S, basis(2, R));
      H = inducedAction(f, G);
      matrix first H
      equivariantBetti(ker f, H)
  Caveat
    The map must determine the action: either it is injective in the degrees of the variables, or the elements permute the
    images of the variables up to scalars.
  SeeAlso
    subscriptAction
///
