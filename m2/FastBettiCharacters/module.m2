-- A module with its group and its action.
--
-- An element with substitution s acts by v |-> X s(v) on the coordinates v of a vector in the module's generators.
-- An EquivariantModule has the keys
--   "module"
--   "elements"    rows of the images of the variables, over the polynomial ring
--   "isAssumed"   whether it rests on generators that were taken as fixed
--   "problem"     the action as the user gave it, which the program has checked; or else
--   "actions"     the matrices X, where a functor made the module.
-- So Macaulay2 computes nothing for a module that only goes to the program.

EquivariantModule = new Type of HashTable
EquivariantModule.synonym = "equivariant module"

remembered = (E, key, compute) -> if E.cache#?key then E.cache#key else E.cache#key = compute()

moduleOfProblem := problem -> new EquivariantModule from {"module" => problem#"module", "elements" => problem#"elements",
    "isAssumed" => #assumptionsOf problem > 0, "problem" => problem, symbol cache => new CacheTable}

checkedModule = problem -> (checkAction problem; moduleOfProblem problem)

-- The module M, made from the equivariant modules `sources`, with the matrices P on its generators.
derivedModule = (sources, M, P) -> new EquivariantModule from {"module" => M, "elements" => (first sources)#"elements",
    "isAssumed" => any(sources, E -> E#"isAssumed"), "actions" => apply(P, X -> map(cover M, cover M, X)),
    symbol cache => new CacheTable}

module EquivariantModule := E -> E#"module"
ring EquivariantModule := E -> ring module E

-- The elements as rows over the ring of E, for `substitute`.
substitutionsOf = E -> remembered(E, "substitutions", () -> apply(E#"elements", row -> promote(row, ring E)))

-- A free module of rank one, with its generator in degree d and multiplied by these scalars, for the group of E.
lineBeside = (E, d, scalars) -> new EquivariantModule from append(
    pairs derivedModule({E}, (ring E)^{-d}, apply(scalars, c -> matrix(ring E, {{c}}))), "isAssumed" => false)

ringBeside = E -> lineBeside(E, degree 1_(ring E), toList(#E#"elements" : 1))

zeroBeside = E -> derivedModule({E}, (ring E)^0, toList(#E#"elements" : id_((ring E)^0)))

-- The constructor ----------------------------------------------------------------------------------

-- The module that X is in `Hom(X, ...)`: an ideal is itself, and a ring R/I is a module over R.
moduleItself := X -> if instance(X, Ideal) then module X else moduleOf(X, "a module, an ideal or a ring")

-- P in the one sense in which it is an action.
unambiguousModule := (M, G, P) -> (
    (onGenerators, onAmbient) := (moduleProblem(M, G, P), componentProblem(M, G, P));
    haveSize := n -> all(P, X -> numRows X == n);
    if not M.?generators or not haveSize numgens ambient M then return checkedModule onGenerators;
    if not haveSize numgens M then return checkedModule onAmbient;
    if not isAction onAmbient then return checkedModule onGenerators;
    if otherReading onAmbient =!= null and isAction onGenerators then error(
        "the matrices give one action on the generators of the module, and another on its ambient free module;\n",
        "  say which is meant, with ActionOn => \"generators\" or ActionOn => \"ambient\"");
    moduleOfProblem onAmbient)

equivariantModule = method(TypicalValue => EquivariantModule, Options => {ActionOn => null})
equivariantModule(Thing, List) := opts -> (X, G) -> checkedModule moduleProblem(moduleItself X, G, null)
equivariantModule(Thing, List, List) := opts -> (X, G, P) -> (
    M := moduleItself X;
    if opts.ActionOn === null then unambiguousModule(M, G, P)
    else if opts.ActionOn === "generators" then checkedModule moduleProblem(M, G, P)
    else if opts.ActionOn === "ambient" then checkedModule componentProblem(M, G, P)
    else error "expected ActionOn to be \"generators\" or \"ambient\"")

-- X as a partner of E in a functor. A plain module, ideal or ring has the action that fixes its ambient generators.
partnerOf = (E, X) -> (
    if X === ring E then return ringBeside E;
    if instance(X, Module) and ring X === ring E and isFreeModule X and numgens X == 1
    then return lineBeside(E, first degrees X, toList(#E#"elements" : 1));
    if (if instance(X, EquivariantModule) then ring X else ring moduleItself X) =!= ring E
    then error "expected modules over the same ring; a quotient R/I is the module R^1/I over R";
    if not instance(X, EquivariantModule) then return equivariantModule(X, E#"elements");
    if entries \ substitutionsOf X != entries \ substitutionsOf E
    then error "expected modules with the same group elements, in the same order";
    X)

-- The action on the generators ---------------------------------------------------------------------

actionMatrices = method(TypicalValue => List)
actionMatrices EquivariantModule := E -> if E#?"actions" then E#"actions" else remembered(E, "actions", () -> (
    (M, P) := (module E, givenActions E#"problem");
    P = if P === null then toList(#E#"elements" : id_(ambient M)) else apply(P, X -> promote(X, ring M));
    if M.?generators and not E#"problem"#?"generatorActions"
    then P = apply(substitutionsOf E, P, (row, X) -> coordinatesIn(M, X * substitute(generators M, row)));
    apply(P, X -> map(cover M, cover M, X))))

-- For each element, the images of some vectors. All are in terms of the generators of E.
imagesIn = (E, vectors) -> apply(substitutionsOf E, actionMatrices E, (row, X) -> X * substitute(vectors, row))

-- The matrices are then invertible, since the generators are minimal.
prunedModule = E -> remembered(E, "pruned", () -> (
    N := minimalPresentation module E;
    (into, back) := (cover N.cache.pruningMap, cover inverse N.cache.pruningMap);
    F := derivedModule({E}, N, apply(imagesIn(E, into), images -> back * images));
    F.cache#"pruned" = F))

prune EquivariantModule := minimalPresentation EquivariantModule := opts -> prunedModule

-- Problems for the program -------------------------------------------------------------------------

markedFor := (E, problem) -> hashTable(pairs problem | {"isAssumed" => E#"isAssumed", "isNamedOnRing" => true})

prunedProblem := E -> (
    N := prunedModule E;
    markedFor(E, moduleProblem(module N, N#"elements", actionMatrices N)))

torProblemOf = E -> if E#?"problem" then markedFor(E, E#"problem") else prunedProblem E

-- For components the program needs the action on an ambient free module.
componentProblemOf = E -> if E#?"problem" and E#"problem"#?"generatorActions" then prunedProblem E else torProblemOf E

groupTable EquivariantModule := opts -> E -> tableAt(torProblemOf E, optionArguments opts)

-- Printing -----------------------------------------------------------------------------------------

net EquivariantModule := E -> (
    count := #E#"elements";
    stack({net module E, concatenate("with the action of ", toString count, " element", if count != 1 then "s")}
        | assumptionsOf E))
html EquivariantModule := E -> html net E
texMath EquivariantModule := E -> texMath module E
