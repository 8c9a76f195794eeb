"""Elements of a group, each as the list of the images of the variables."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ._error import Error
from ._foreign import as_list, is_a, is_integer, is_list
from ._ring import Ring


def elements_of(group: Any, names: list[str]) -> list[Any]:
    """The generators of a group, in few forms: a list of places, a list of images, a list of rows, or a mapping."""
    if is_a(group, "sympy.combinatorics.perm_groups.PermutationGroup"):
        _check_degree(group.degree, len(names))
        elements = group.generators
    elif is_a(group, "sage.structure.parent.Parent") and hasattr(group, "gens"):
        elements = group.gens()
        if elements and _is_sage_permutation(elements[0]):
            _check_degree(int(group.degree()), len(names))
    elif _is_permutation(group):
        elements = [group]
    else:
        elements = as_list(group, "the group")
    return [_plain(element, names) for element in elements] or [list(range(len(names)))]


def _check_degree(degree: int, variables: int) -> None:
    """With fewer points than variables, the group might fix the others, or act on several sets alike."""
    if degree != variables:
        advice = "list its generators, each with the images of all the variables"
        raise Error("shape", f"the group permutes {degree} points, but there are {variables} variables: {advice}")


def _is_sage_permutation(value: Any) -> bool:
    return is_a(value, "sage.combinat.permutation.Permutation") or is_a(
        value, "sage.groups.perm_gps.permgroup_element.PermutationGroupElement"
    )


def _is_permutation(value: Any) -> bool:
    return is_a(value, "sympy.combinatorics.permutations.Permutation") or _is_sage_permutation(value)


def _plain(element: Any, names: list[str]) -> Any:
    if _is_permutation(element):
        return _permutation(element, names)
    if is_a(element, "sage.combinat.colored_permutations.SignedPermutation"):
        _check_degree(len(element), len(names))
        return [("-" if image < 0 else "") + names[abs(image) - 1] for image in element]
    if is_a(element, "sage.rings.morphism.RingHomomorphism"):
        if getattr(element, "base_map", lambda: None)() is not None:
            raise Error("unsupported", "an element of the group must fix the coefficients")
        return dict(zip(element.domain().gens(), map(element, element.domain().gens())))
    if is_a(element, "sage.structure.element.MultiplicativeGroupElement") and hasattr(element, "matrix"):
        element = element.matrix()
    if is_a(element, "sage.structure.element.Matrix"):
        return [list(row) for row in element.rows()]
    if is_a(element, "sympy.matrices.matrixbase.MatrixBase"):
        return element.tolist()
    if isinstance(element, Mapping):
        return element
    return [list(entry) if is_list(entry) else entry for entry in as_list(element, "each element of the group")]


def _permutation(permutation: Any, names: list[str]) -> list[int] | dict[str, str]:
    """Points that are the variables or their names stand for those, and others for the variables in their order."""
    if is_a(permutation, "sympy.combinatorics.permutations.Permutation"):
        return _padded(list(permutation.array_form), len(names))
    if is_a(permutation, "sage.combinat.permutation.Permutation"):
        return _padded([int(image) - 1 for image in permutation], len(names))
    points = list(permutation.parent().domain())
    if set(map(str, points)) <= set(names):
        return {str(point): str(permutation(point)) for point in points}
    if all(map(is_integer, points)):
        points.sort()
    if points != list(range(1, len(points) + 1)):
        _check_degree(len(points), len(names))
    place = {point: k for k, point in enumerate(points)}
    return _padded([place[permutation(point)] for point in points], len(names))


def _padded(places: list[int], variables: int) -> list[int]:
    return places + list(range(len(places), variables))


def entries_of(element: Any) -> list[Any]:
    """Every polynomial or scalar in one of `elements_of`."""
    items = element.values() if isinstance(element, Mapping) else element
    return [entry for item in items for entry in (item if isinstance(item, list) else [item])]


def images(element: Any, number: int, ring: Ring) -> list[str]:
    """The images of the variables under one of `elements_of`. A refusal names it by its number."""
    n = len(ring.variables)
    if isinstance(element, Mapping):
        moved = {ring.place(variable): ring.polynomial(image) for variable, image in element.items()}
        return [moved.get(k, variable) for k, variable in enumerate(ring.variables)]
    if len(element) != n:
        raise Error("shape", f"element {number} has {len(element)} entries, but there are {n} variables")
    if all(map(is_integer, element)):
        places = list(map(int, element))
        if sorted(places) != list(range(n)):
            raise Error("shape", f"element {number}, {places}, is not a permutation of the places 0 to {n - 1}")
        return [ring.variables[place] for place in places]
    if not any(isinstance(row, list) for row in element):
        return [ring.polynomial(image) for image in element]
    if not all(isinstance(row, list) and len(row) == n for row in element):
        raise Error("shape", f"element {number} is a list of lists, but not a {n} by {n} matrix")
    return [
        "+".join(f"({ring.polynomial(entry)})*{x}" for entry, x in zip(column, ring.variables) if entry != 0) or "0"
        for column in zip(*element)
    ]
