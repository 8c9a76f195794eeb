-- How a group moves the degrees of a multigrading.
--
-- A move is an affine map, as the rows of its matrix on the vectors (degree, 1).

-- For each element that moves degrees, the move that takes the degree of every variable and generator to that of its
-- image. Positive gradings by ZZ have none.
degreeMoves = problem -> (
    R := coverRing problem#"ring";
    if degreeLength R == 1 then return {};
    (degs, P) := (actedOnDegrees problem, givenActions problem);
    moved := (before, after, X, weight) -> for v to #before - 1 list (
        column := flatten entries X_{v};
        u := position(column, f -> f != 0);
        if u === null then continue else (append(before#v, weight), append(after#u + degree column#u, weight)));
    unique for k to #problem#"elements" - 1 list (
        moves := moved(degrees R, {degree 1_R}, problem#"elements"#k, 0)
            | if P === null then apply(unique degs, d -> (append(d, 1), append(d, 1))) else moved(degs, degs, P#k, 1);
        if all(moves, move -> move#0 == move#1) then continue
        else entries transpose(matrix(QQ, last \ moves) // matrix(QQ, first \ moves))))

-- The degrees to which the group takes d.
orbitUnder = (moves, d) -> (
    (orbit, newest) := (new MutableHashTable from {d => true}, {d});
    movedBy := (A, e) -> apply(drop(A, -1), row -> lift(sum(row, append(e, 1), times), ZZ));
    while #newest > 0 do newest = flatten for e in newest list for A in moves list (
        f := movedBy(A, e);
        if orbit#?f then continue else (orbit#f = true; f));
    keys orbit)

-- The degree that stands for the negatives of the orbit of d.
dualDegree = (moves, d) -> -min orbitUnder(moves, d)

-- The moves of those negatives.
dualMoves = moves -> apply(moves, A -> append(apply(drop(A, -1), row -> replace(-1, -last row, row)), last A))
