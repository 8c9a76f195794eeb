//! Text of any of the systems, as lines of tokens whose brackets are matched.

use rustc_hash::FxHashSet;

use crate::error::Span;
use crate::limits;
use crate::read::syntax::token;

/// Marks of more than one character.
const LONG_MARKS: [&str; 8] = ["**", ":=", "=>", "->", "==", "<<", "..<", ".."];

const PROMPTS: [&str; 3] = ["sage:", "gap>", ">>>"];

#[derive(Debug, PartialEq)]
pub enum Token<'a> {
    Word(&'a str),
    Number(&'a str),
    /// A string, without its quotes.
    Text(&'a str),
    Mark(&'a str),
    /// An opening bracket, and all up to the one that closes it.
    Bracket(char, Vec<Token<'a>>),
    /// A line end between two values within brackets, where a comma may be missing as well as a `*`.
    Break,
}

/// A statement, or a comment on its own.
#[derive(Default)]
pub struct Line<'a> {
    pub span: Span,
    pub tokens: Vec<Token<'a>>,
    /// The opening and the words of each comment that Macaulay2 does not take for one.
    pub comments: Vec<(&'a str, &'a str)>,
    pub prompt: Option<&'a str>,
    /// Whether it goes on in a line that begins with an operator.
    pub is_joined: bool,
}

impl<'a> Line<'a> {
    /// The name that it assigns or declares.
    pub fn name(&self) -> Option<&'a str> {
        match self.tokens[..] {
            [Token::Word(name), Token::Mark("=" | ":=" | "." | "<"), ..]
            | [Token::Word(_), Token::Word(name), Token::Mark("="), ..] => Some(name),
            _ => None,
        }
    }
}

/// The statements of a text whose first byte has the position `start`, as far as its brackets match.
pub fn lines(text: &str, start: usize) -> Vec<Line<'_>> {
    let (mut lexer, mut lines) = (Lexer { rest: text, line: Line::default() }, Vec::new());
    loop {
        lexer.rest = skip_gap(lexer.rest).trim_start_matches(';');
        let from = start + text.len() - lexer.rest.len();
        if lexer.rest.is_empty() || token::name(lexer.rest).is_ok_and(|(_, word)| word == "end") {
            return lines;
        }
        lexer.line.prompt = PROMPTS.into_iter().find(|prompt| lexer.rest.starts_with(prompt));
        lexer.rest = &lexer.rest[lexer.line.prompt.map_or(0, str::len)..];
        let Some(tokens) = lexer.tokens(None, 0) else { return lines };
        let span = from..start + text.len() - lexer.rest.len();
        lines.push(Line { span, tokens, ..std::mem::take(&mut lexer.line) });
    }
}

/// The tokens between the commas.
pub fn pieces<'t, 'a>(tokens: &'t [Token<'a>]) -> Vec<&'t [Token<'a>]> {
    tokens.split(|token| *token == Token::Mark(",")).filter(|piece| !piece.is_empty()).collect()
}

/// Whether a token at any depth passes the test.
pub fn any(tokens: &[Token<'_>], test: &dyn Fn(&Token<'_>) -> bool) -> bool {
    tokens.iter().any(|token| test(token) || matches!(token, Token::Bracket(_, inner) if any(inner, test)))
}

/// The words at any depth.
pub fn words<'a>(tokens: &[Token<'a>]) -> FxHashSet<&'a str> {
    let mut all = FxHashSet::default();
    for token in tokens {
        match token {
            Token::Word(word) => all.extend([*word]),
            Token::Bracket(_, inner) => all.extend(words(inner)),
            _ => {}
        }
    }
    all
}

/// The numbers of a list that has nothing else.
pub fn numbers(tokens: &[Token<'_>]) -> Option<Vec<usize>> {
    let number = |token: &Token<'_>| if let Token::Number(digits) = token { digits.parse().ok() } else { None };
    tokens.iter().filter(|token| **token != Token::Mark(",")).map(number).collect()
}

fn skip_gap(text: &str) -> &str {
    token::gap(text).map_or(text, |(rest, _)| rest)
}

struct Lexer<'a> {
    rest: &'a str,
    line: Line<'a>,
}

impl<'a> Lexer<'a> {
    fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }

    /// The tokens up to the bracket `close`, or else to the end of the statement.
    fn tokens(&mut self, close: Option<char>, depth: usize) -> Option<Vec<Token<'a>>> {
        limits::NESTING.watch(depth).ok()?;
        let mut tokens = Vec::new();
        loop {
            self.rest = token::blank(self.rest).ok()?.0;
            let Some(next) = self.rest.chars().next() else { return close.is_none().then_some(tokens) };
            let is_complete = !matches!(tokens.last(), Some(Token::Mark(mark)) if *mark != ">");
            if self.comment(tokens.last()) {
                continue;
            }
            match next {
                ')' | ']' | '}' => return (self.take(1).chars().next() == close).then_some(tokens),
                ';' if close.is_none() => return Some(tokens),
                '\n' if close.is_none() && is_complete && (tokens.is_empty() || !goes_on(skip_gap(self.rest))) => {
                    return Some(tokens);
                }
                // This comment is never closed, and each later one would search the rest of the text again.
                '-' | '{' if self.rest[1..].starts_with('*') => return None,
                '\n' => {
                    self.rest = skip_gap(self.rest);
                    self.line.is_joined |= close.is_none() && is_complete;
                    let is_value = self.rest.starts_with(|c: char| c.is_alphanumeric() || c == '(');
                    tokens.extend((is_complete && is_value && !tokens.is_empty()).then_some(Token::Break));
                }
                _ => tokens.push(self.token(next, depth)?),
            }
        }
    }

    fn token(&mut self, next: char, depth: usize) -> Option<Token<'a>> {
        Some(if let Ok((_, word)) = token::name(self.rest) {
            Token::Word(self.take(word.len()))
        } else if let Ok((_, digits)) = token::integer(self.rest) {
            Token::Number(self.take(digits.len()))
        } else if next == '"' || next == '\'' {
            let text;
            (text, self.rest) = self.rest[1..].split_once(next)?;
            Token::Text(text)
        } else if let Some(k) = "([{".find(next) {
            self.take(1);
            Token::Bracket(next, self.tokens(")]}".chars().nth(k), depth + 1)?)
        } else {
            let long = LONG_MARKS.into_iter().find(|mark| self.rest.starts_with(mark));
            Token::Mark(self.take(long.map_or(next.len_utf8(), str::len)))
        })
    }

    /// Takes a comment of another system. In Macaulay2, `#G`, `G#0` and `f // g` are operations.
    fn comment(&mut self, previous: Option<&Token<'a>>) -> bool {
        let Some(opening) = ["#", "//", "/*", "%"].into_iter().find(|opening| self.rest.starts_with(opening)) else {
            return false;
        };
        let (after, closing) = (&self.rest[opening.len()..], if opening == "/*" { "*/" } else { "\n" });
        let (words, rest) = after.split_at(after.find(closing).unwrap_or(after.len()));
        let is_word = |word: &&str| word.chars().all(char::is_alphabetic);
        let is_prose = words.split_whitespace().take(2).filter(is_word).map(str::len).sum::<usize>() > 2;
        let is_comment = match (opening, previous) {
            ("/*", _) | (_, None | Some(Token::Mark(","))) => true,
            ("#", Some(Token::Bracket(..))) => !after.starts_with(|c: char| c.is_ascii_digit()),
            ("#", _) => is_prose || after.starts_with([' ', '#']),
            ("//", Some(Token::Bracket('[' | '{', _))) => true,
            _ => is_prose,
        };
        if is_comment {
            self.line.comments.push((opening, words.trim_start_matches(['#', '/']).trim()));
            self.rest = rest.strip_prefix("*/").unwrap_or(rest);
        }
        is_comment
    }
}

/// Whether a line begins with an operator. A negated matrix may stand on its own.
fn goes_on(line: &str) -> bool {
    let is_matrix = |rest: &str| ["matrix", "map", "id_"].iter().any(|word| rest.trim_start().starts_with(word));
    line.starts_with(['+', '-', '*', '/', '^', '_', ',', '='])
        && !line.starts_with("//")
        && !line.starts_with("/*")
        && !line.strip_prefix('-').is_some_and(is_matrix)
}
