//! Multiplicities and names where the field lacks roots of unity, or has a small characteristic.

use itertools::Itertools;

use crate::input::{betti, cycles, element, graded, on_ring, on_variables, sums, symmetric, table};

#[test]
fn multiplicities_above_the_characteristic_are_true_integers() {
    // Monomials of degree 31 in two variables, and of degree 10 in three, fall in free orbits.
    assert_eq!(sums(&graded(&on_variables("ZZ/3", &symmetric(2, 1, 2)[1..]), &[31])), ["16 [2] + 16 [1,1]"]);
    for field in ["ZZ/2", "GF 4", "ZZ/7", "GF 8", "frac(ZZ/2[t])"] {
        let rotation = on_variables(field, &[cycles(3, &[&[1, 2, 3]])]);
        assert_eq!(sums(&graded(&rotation, &[10])), ["22 1a + 22 1b + 22 1c"], "{field}");
    }
}

#[test]
fn a_cycle_gives_the_regular_representation_in_any_field() {
    // Over ZZ/3 and ZZ/32003 the roots of unity of order 101 have a large degree.
    for field in ["QQ", "ZZ/2", "ZZ/3", "ZZ/32003"] {
        let linear_forms = graded(&on_variables(field, &[cycles(101, &[&(1..=101).collect_vec()])]), &[1]);
        let counts = linear_forms.rows[0].decomposition.iter().map(|(_, count)| *count).collect_vec();
        assert_eq!(counts, [1; 101], "{field}");
    }
}

#[test]
fn a_generator_of_order_m_stands_for_e_of_m() {
    for (power, value) in [(1, "E(5)"), (2, "E(5)^2"), (3, "E(5)^3")] {
        let ring = "(toField(QQ[a]/(a^4+a^3+a^2+a+1)))[x]";
        let characters = graded(&on_ring(ring, &[element(&format!("a^{power}*x"))]), &[1]);
        let (name, group) = (&characters.rows[0].decomposition[0].0, characters.group.as_ref().unwrap());
        let irreducible = group.irreducibles.iter().find(|row| row.name == *name).unwrap();
        assert_eq!(irreducible.values().nth(group.element_classes[0]).unwrap(), value);
    }
}

#[test]
fn a_name_does_not_depend_on_which_other_pieces_are_asked_for() {
    // The variables together are rational, so they do not choose between the conjugates.
    let fields = [("ZZ/7", "2*x, 4*y"), ("GF 4", "a*x, a^2*y"), ("toField(QQ[a]/(a^2+3))", "(a-1)/2*x, (-a-1)/2*y")];
    for (field, images) in fields {
        let text = on_ring(&format!("({field})[x, y, Degrees => {{2, 3}}]"), &[element(images)]);
        let apart = [2, 3].map(|degree| sums(&graded(&text, &[degree])).concat());
        assert_eq!(sums(&graded(&text, &[2, 3])), apart, "{field}");
        assert_eq!(apart.iter().sorted().collect_vec(), ["1b", "1c"], "{field}");
        assert_eq!(sums(&betti(&text.replace("inputModule = R", "differentials = {matrix {{y}}}")))[1], apart[1]);
    }
}

#[test]
fn the_variables_get_the_earliest_of_conjugate_names() {
    for images in ["3*x", "9*x", "5*x", "4*x"] {
        assert_eq!(sums(&graded(&on_ring("ZZ/11[x]", &[element(images)]), &[1, 5])), ["1b", "1a"]);
    }
}

#[test]
fn exterior_powers_of_the_permutation_representation_are_hooks() {
    let text = on_ring("QQ[x_1..x_5, SkewCommutative => true]", &symmetric(5, 1, 5));
    assert_eq!(sums(&graded(&text, &[2, 5, 6])), ["[4,1] + [3,1,1]", "[1,1,1,1,1]", ""]);
}

#[test]
fn classes_keep_the_letters_that_version_0_2_gave_them() {
    let fields = [
        ("ZZ/17", "2", ["8EE", "2G", "8AE"]),
        ("GF 9", "a", ["8FL", "2G", "8AI"]),
        ("GF 25", "a^3", ["8FW", "2G", "8AR"]),
        ("GF(3,12)", "a^66430", ["8CW", "2G", "8AS"]),
        ("toField(QQ[a]/(a^2+1))", "a", ["4S", "2F", "4C"]),
    ];
    for (field, root, expected) in fields {
        let elements = [format!("{root}*x, y, z"), "y, x, z".to_owned(), format!("x, y, {root}*z")];
        let group = table(&on_ring(&format!("({field})[x,y,z]"), &elements.map(|images| element(&images))));
        let names = group.element_classes.iter().map(|&class| &group.classes[class].name).collect_vec();
        assert_eq!(names, expected, "{field}");
    }
}
