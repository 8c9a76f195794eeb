//! Macaulay2's syntax, and the names of elements, as LaTeX.

use itertools::Itertools;

const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu", "xi",
    "circ", "pi", "rho", "varsigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
];

/// Macaulay2's syntax as mathematics. Whatever a name holds stays a symbol, never a command.
pub fn math(text: &str) -> String {
    let (mut latex, mut rest) = (String::new(), text);
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        match c {
            '^' | '_' => {
                let (script, after) = split_script(rest);
                latex += &format!("{c}{{{}}}", math(script));
                rest = after;
            }
            '*' | ' ' => latex += "\\,",
            '\'' => latex += "{}'{}",
            '{' | '}' | '$' | '#' | '%' | '&' => latex += &format!("\\{c}"),
            'ο' => latex.push('o'),
            'α'..='ω' => latex += &format!("\\{} ", GREEK[c as usize - 'α' as usize]),
            _ if c.is_ascii_graphic() && !"\\~".contains(c) => latex.push(c),
            _ => latex += &format!("\\mathrm{{U{:04X}}}", u32::from(c)),
        }
    }
    latex
}

/// The exponent or subscript with which `text` begins, without its brackets, and what follows it.
fn split_script(text: &str) -> (&str, &str) {
    let mut depth = 0;
    let ends = |c: char| {
        let was_inside = depth > 0;
        depth += i32::from("({".contains(c)) - i32::from(")}".contains(c));
        depth < 0 || depth == 0 && !was_inside && !c.is_alphanumeric()
    };
    let (script, after) = text.split_at(text.find(ends).unwrap_or(text.len()));
    let bare = script.strip_prefix(['(', '{']).and_then(|script| script.strip_suffix([')', '}']));
    (bare.unwrap_or(script), after)
}

/// A word such as `g1*g2^3`, or for each factor of a product `id` or cycles.
pub fn element(name: &str) -> String {
    // Only cycles of named letters have spaces, and those may have any names, `g` and `x` too.
    if !name.contains(' ') && name != "id" {
        return math(&name.replace('g', "g_"));
    }
    let mut depth = 0;
    let is_between_factors = |c: char| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0 && c == 'x'
    };
    let factor =
        |text: &str| if text == "id" { "\\mathrm{id}".to_owned() } else { math(text).replace("\\,-", "\\,{-}") };
    name.split(is_between_factors).map(str::trim).map(factor).join("\\times ")
}
