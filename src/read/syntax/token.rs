//! The tokens of Macaulay2's syntax.

use nom::branch::alt;
use nom::bytes::complete::{tag, take, take_till, take_until, take_while, take_while1};
use nom::character::complete::{char, digit0, digit1, one_of, satisfy, space0};
use nom::combinator::{not, opt, peek, recognize, value};
use nom::multi::many0_count;
use nom::sequence::{delimited, terminated};
use nom::{IResult, Parser};

use super::expression::Operator;

/// A token needs no error of its own: the grammar knows better what is wrong.
pub type Lexed<'a, T = &'a str> = IResult<&'a str, T, ()>;

fn comment(input: &str) -> Lexed<'_> {
    let to_line_end = (alt((tag("--"), tag("#!"))), take_till(|c| c == '\n'));
    let block = |open, close| delimited(tag(open), take_until(close), tag(close));
    // Old versions of Macaulay2 wrote comments in braces.
    alt((recognize(to_line_end), block("-*", "*-"), block("{*", "*}"))).parse(input)
}

fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\x1a')
}

/// Spaces and comments, up to the end of the line.
pub fn blank(input: &str) -> Lexed<'_> {
    recognize(many0_count(alt((take_while1(|c| c != '\n' && is_space(c)), comment)))).parse(input)
}

/// Spaces, comments and line ends.
pub fn gap(input: &str) -> Lexed<'_> {
    recognize(many0_count(alt((take_while1(is_space), comment)))).parse(input)
}

pub fn name(input: &str) -> Lexed<'_> {
    recognize((satisfy(char::is_alphabetic), take_while(|c: char| c.is_alphanumeric() || c == '\'' || c == '$')))
        .parse(input)
}

/// `C.dd_2`.
pub fn differential(input: &str) -> Lexed<'_> {
    recognize((name, tag(".dd_"), digit1)).parse(input)
}

/// The same before `=`, where it serves as a name.
pub fn assigned_differential(input: &str) -> Lexed<'_> {
    terminated(differential, peek((space0, char('='), not(one_of("=>"))))).parse(input)
}

/// Whether `text` is a name, with any subscript. Such text is safe to print in every format.
pub fn is_name(text: &str) -> bool {
    let is_subscript =
        |rest: &str| rest.starts_with('_') && rest.chars().all(|c| c.is_alphanumeric() || "_(){}[],: -'$".contains(c));
    name(text).is_ok_and(|(rest, _)| rest.is_empty() || is_subscript(rest))
}

pub fn integer(input: &str) -> Lexed<'_> {
    digit1(input)
}

/// A floating-point number, such as `1.5`, `.5p53e-3` or `1e6`.
pub fn real(input: &str) -> Lexed<'_> {
    let exponent = || (one_of("eE"), opt(one_of("+-")), digit1);
    let with_point = alt((recognize((digit1, char('.'), not(char('.')), digit0)), recognize((char('.'), digit1))));
    alt((recognize((with_point, opt((char('p'), digit1)), opt(exponent()))), recognize((digit1, exponent()))))
        .parse(input)
}

/// The text between the quotes, with its escapes as they are.
pub fn string(input: &str) -> Lexed<'_> {
    let characters = many0_count(alt((unescaped, recognize((char('\\'), take(1usize))))));
    alt((delimited(char('"'), recognize(characters), char('"')), delimited(tag("///"), take_until("///"), tag("///"))))
        .parse(input)
}

/// As `is_not` of a quote and a backslash, but fast enough for a string that holds a matrix.
fn unescaped(input: &str) -> Lexed<'_> {
    match memchr::memchr2(b'"', b'\\', input.as_bytes()).unwrap_or(input.len()) {
        0 => Err(nom::Err::Error(())),
        length => Ok((&input[length..], &input[..length])),
    }
}

/// What Macaulay2 prints for the insides of a thing that it cannot print: `{...4...}`.
pub fn elision(input: &str) -> Lexed<'_> {
    recognize((tag("{..."), digit1, tag("...}"))).parse(input)
}

pub fn operator(input: &str) -> Lexed<'_, Operator> {
    use Operator::{Assign, Colon, Divide, Minus, Option, Plus, Power, Range, RangeBelow, Subscript, Times};
    alt((
        value(Subscript, char('_')),
        value(Power, char('^')),
        value(Times, (char('*'), not(char('*')))),
        value(Plus, (char('+'), not(char('+')))),
        value(Minus, (char('-'), not(one_of(">*")))),
        value(Divide, (char('/'), not(char('/')))),
        value(Option, tag("=>")),
        value(Assign, alt((tag(":="), recognize((char('='), not(char('='))))))),
        value(Colon, char(':')),
        value(RangeBelow, tag("..<")),
        value(Range, tag("..")),
    ))
    .parse(input)
}
