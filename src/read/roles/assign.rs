//! Which value is what: by its name where that is reserved, and otherwise by what it is.
//!
//! A matrix in a file that gets no role is refused, not passed over, since it may be a module
//! action that would change the answer.

use itertools::Itertools;

use super::assemble::{Given, Places, Roles};
use super::chain::composes;
use super::elements::{self, Shape};
use super::recognise::Unnamed;
use crate::error::{Error, ErrorKind, Result, abridged};
use crate::problem::{Draft, Figure, GeneratorDegrees, Subject};
use crate::read::advice::{self, syntax};
use crate::read::run::{Entry, Values};
use crate::read::text::{Origin, is_reserved, resembles_reserved};
use crate::read::value::{Item, Ring, Value};

/// The problem that the input poses.
pub struct Posed {
    pub draft: Draft,
    pub places: Places,
    /// Why none of the input's modules was taken, where it has several.
    pub ambiguity: Option<Error>,
}

/// The values that have no reserved name, by what may become of them.
#[derive(Default)]
struct Sorted {
    /// Matrices and maps from a file, or that a session printed. Each must get a role.
    saved: Vec<Entry>,
    /// Those that were typed in a session, which may fill the roles that remain.
    typed: Vec<Entry>,
    /// Those that went into other values.
    aside: Vec<Entry>,
    modules: Vec<Entry>,
    /// Rings that stand on their own.
    rings: Vec<Entry>,
    /// Quotients of the ring that a file names.
    quotients: Vec<Entry>,
    /// Values that hold no matrix and no map, and that nothing uses.
    strays: Vec<Entry>,
    /// The reserved names that were assigned.
    named: Vec<String>,
    /// The value of `facets`. Scripts often have that name beside a module, so it counts only where there is none.
    facets: Option<Item>,
    /// The value of `--generator-degrees`.
    degrees: Option<Item>,
}

pub fn assign(Values { entries, ring, resolved, doubt, lost_group }: Values) -> Result<Posed> {
    let mut roles = Roles::default();
    let Sorted { saved, typed, mut aside, modules, rings, quotients, strays, named, facets, degrees } =
        roles.sort(entries, &ring)?;
    // Where reserved names give the subject and the group, nothing else can be meant for either.
    let is_all_named = roles.subject.is_some() && roles.elements.is_some();
    if let Some(error) = doubt.filter(|_| !is_all_named) {
        return Err(error);
    }

    // A script says what it means by resolving it. A session's `res` counts only if nothing was printed.
    let is_script = resolved.iter().any(|entry| entry.origin == Origin::File);
    let candidates = if is_script || modules.is_empty() { resolved } else { modules };
    let mut ambiguity = (candidates.len() > 1).then(|| several_modules(&candidates));
    let has_module = candidates.iter().any(|entry| entry.origin != Origin::Typed);
    let mut module = candidates.into_iter().exactly_one().ok().map(|entry| Given::Module(entry.item));
    if is_script && roles.subject.is_none() {
        roles.subject = ambiguity.clone().map_or(Ok(module.take()), Err)?;
    }
    let is_a_map = |entry: &Entry| entry.item.one_or_more().iter().any(|item| elements::shape(item, &ring).is_none());
    if roles.subject.is_none()
        && module.is_none()
        && ambiguity.is_none()
        && quotients.is_empty()
        && !saved.iter().any(is_a_map)
    {
        roles.subject = facets.map(|item| Given::Figure(Figure::Complex, item));
    }
    let is_subject_named = roles.subject.is_some();

    let is_bare = |entry: &Entry| entry.name.is_none() && entry.origin == Origin::File && entry.item.size().is_some();
    let has_only_bare_matrices = !is_subject_named && !saved.is_empty() && saved.iter().all(is_bare);

    // What a session printed counts before what was typed in it, where much is only scaffolding.
    let unused = roles.recognise(saved, &ring, has_module)?;
    aside.extend(roles.recognise(typed, &ring, has_module)?);
    let has_subject = roles.subject.is_some();
    roles.subject = roles.subject.or(module);
    roles.settle_strays(&strays, &ring, &named)?;
    if roles.subject.is_none() && ambiguity.is_none() {
        match <[_; 1]>::try_from(quotients) {
            Ok([only]) => roles.subject = Some(Given::Module(only.item)),
            Err(quotients) => ambiguity = why_no_module(&quotients, &strays),
        }
    }
    let is_harmless = |entry: &&Entry| match entry.item.value {
        _ if entry.may_continue => false,
        Value::Elided => has_subject,
        _ => is_all_named && !roles.may_be_module_actions(&entry.item),
    };
    let overlooked = aside.iter().filter(|entry| roles.may_lack(entry, &ring, is_subject_named));
    if let Some(entry) = unused.iter().filter(|entry| !is_harmless(entry)).chain(overlooked).next() {
        return Err(no_role(entry));
    }
    // An input may have no group, but a session must not lose the one that it had.
    if let Some(span) = lost_group.filter(|_| roles.elements.is_none()) {
        return Err(advice::lost_group().at(&span));
    }
    // Nothing marks the end of such a file, which may have been cut off before its group.
    if has_only_bare_matrices && has_subject && roles.elements.is_none() {
        return Err(advice::bare_matrices());
    }
    // With no group either, there is no question that the input could answer.
    if roles.subject.is_none() && roles.elements.is_none() {
        return Err(ambiguity.unwrap_or_else(advice::no_module));
    }

    let (mut draft, places) = roles.into_draft(ring)?;
    rings.iter().try_for_each(|entry| check_ring(entry, &draft))?;
    draft.generator_degrees = degrees.map(|item| generator_degrees(&item, draft.ring.grading.rank())).transpose()?;
    Ok(Posed { draft, places, ambiguity })
}

fn several_modules(modules: &[Entry]) -> Error {
    let names = modules.iter().filter_map(|entry| entry.name.as_deref()).collect_vec();
    let listed = if names.is_empty() { String::new() } else { format!(" ({})", abridged(&names.join(", "))) };
    ErrorKind::Missing
        .because(format!("there are {} ideals or modules{listed}, and nothing says which one is meant", modules.len()))
        .advise(format!(
            "name it in a line of its own, as in inputModule = {}",
            abridged(names.last().unwrap_or(&"..."))
        ))
}

/// What may have been meant as the module, in an input with no ideal or module, and not just one quotient ring.
fn why_no_module(quotients: &[Entry], strays: &[Entry]) -> Option<Error> {
    if !quotients.is_empty() {
        return Some(several_modules(quotients));
    }
    let is_polynomial = |item: &Item| matches!(item.value, Value::Polynomial(_));
    let last = strays.iter().rfind(|entry| entry.item.one_or_more().iter().any(is_polynomial))?;
    let name = abridged(last.name.as_deref()?);
    Some(advice::no_module().advise(format!("for the ideal that `{name}` generates, add inputModule = ideal {name}")))
}

fn no_role(Entry { item, may_continue, .. }: &Entry) -> Error {
    let error = match item.value {
        _ if *may_continue => advice::continued_line(),
        Value::Elided => advice::elided(),
        _ => ErrorKind::Shape
            .because(format!("this is {}, and it is not clear what it is for", item.value.noun()))
            .advise(
                "name the values that matter, as in differentials = {...}, ringActions = {...} \
                 and moduleActions = {...}, and delete the others",
            ),
    };
    error.at(&item.span)
}

/// Refuses a ring that stands on its own, or is given beside the input, and is not that of the problem.
fn check_ring(entry: &Entry, draft: &Draft) -> Result<()> {
    let ring = entry.item.ring()?;
    let (own, used) = (&ring.graded, &draft.ring);
    let relations = draft.ideal.len() + if let Subject::QuotientRing(more) = &draft.subject { more.len() } else { 0 };
    if entry.origin == Origin::File && own == used && ring.ideal.len() > relations {
        return Err(ErrorKind::Missing
            .because("this quotient has no name, so that Macaulay2 would go on in the polynomial ring")
            .advise("write R = before it to compute over the quotient, or leave out its relations")
            .at(&entry.item.span));
    }
    let agrees = if own.names.is_empty() { own.coefficients == used.coefficients } else { own == used };
    let error = match entry.origin {
        _ if agrees => return Ok(()),
        Origin::RingFlag => ErrorKind::Shape
            .because("the input has a ring of its own, which differs from this one")
            .advise("leave out --ring"),
        _ if own.names != used.names => return Ok(()),
        _ => ErrorKind::Shape
            .because("the maps are over a ring with the same variables as this one, but another field or grading")
            .advise("keep one ring, and put it first"),
    };
    Err(error.at(&entry.item.span))
}

/// What `--generator-degrees` says, from its value in braces, for a grading of this rank.
fn generator_degrees(item: &Item, rank: usize) -> Result<GeneratorDegrees> {
    let is_list_of_degrees = |items: &[Item]| rank == 1 || items.iter().all(|item| item.items().is_ok());
    Ok(match item.items()? {
        [list] if list.items().is_ok_and(is_list_of_degrees) => GeneratorDegrees::All(list.degrees()?),
        [degree] => GeneratorDegrees::Lowest(degree.degree()?),
        _ => GeneratorDegrees::Lowest(item.degree()?),
    })
}

impl Roles {
    /// Gives the reserved names their roles, and sorts the other entries.
    fn sort(&mut self, entries: Vec<Entry>, ring: &Ring) -> Result<Sorted> {
        let mut sorted = Sorted::default();
        let is_element = |item: &Item| elements::shape(item, ring).is_some();
        for entry in entries {
            match (entry.name.as_deref(), &entry.item.value, entry.origin) {
                (Some(name), ..) if is_reserved(name) => {
                    self.name(name, entry.item)?;
                    sorted.named.push(name.to_owned());
                }
                (Some("facets"), ..) if !entry.item.is_data() && entry.item.value.home().is_none() => {
                    sorted.facets = Some(entry.item);
                }
                (Some(name), Value::Number(_), _) if resembles_reserved(name) => {
                    let error = syntax(format!("`{name}` has no meaning")).advise("the name is moduleActionsAt");
                    return Err(error.at(&entry.item.span));
                }
                (.., Origin::DegreesFlag) => sorted.degrees = Some(entry.item),
                (.., Origin::RingFlag) | (None, Value::Ring(_), Origin::File) => sorted.rings.push(entry),
                (_, Value::Ring(own), Origin::File) if !own.ideal.is_empty() && own.has_same_cover(ring) => {
                    sorted.quotients.push(entry);
                }
                _ if entry.is_part => sorted.aside.push(entry),
                (_, Value::Module(_) | Value::Ideal(_), origin) if origin != Origin::Typed => {
                    sorted.modules.push(entry)
                }
                _ if !entry.item.is_data() => sorted.strays.push(entry),
                (.., Origin::Typed) if entry.is_argument && !entry.item.one_or_more().iter().all(is_element) => {
                    sorted.aside.push(entry);
                }
                (.., Origin::Typed) => sorted.typed.push(entry),
                _ => sorted.saved.push(entry),
            }
        }
        Ok(sorted)
    }

    /// The rank of the free module on which module actions would be given.
    fn rank(&self) -> Option<usize> {
        match self.subject.as_ref()? {
            Given::Resolution(maps, _) => Some(maps.first()?.size()?.0),
            Given::Module(item) => Some(item.module().ok()?.data.relations.matrix.rows),
            Given::Figure(..) => Some(1),
        }
    }

    /// Whether the module actions are missing, and an item is or holds a square matrix.
    fn may_be_module_actions(&self, item: &Item) -> bool {
        let is_square = item.size().is_some_and(|(rows, columns)| rows == columns);
        self.module_actions.is_none()
            && (is_square || item.value.parts().iter().any(|part| self.may_be_module_actions(part)))
    }

    /// Gives an item the role of a reserved name.
    fn name(&mut self, name: &str, item: Item) -> Result<()> {
        let both = |one: &str, other: &str| {
            let error = ErrorKind::Shape.because(format!("the input has both {one} and {other}"));
            Err(error.advise("keep one of them").at(&item.span))
        };
        match name {
            "differentials" | "inputModule" | "affinePoints" | "projectivePoints" if self.subject.is_some() => {
                let other = self.subject.as_ref().map_or("", Given::name);
                return both(name.min(other), name.max(other));
            }
            "affinePoints" => self.subject = Some(Given::Figure(Figure::AffinePoints, item)),
            "projectivePoints" => self.subject = Some(Given::Figure(Figure::ProjectivePoints, item)),
            "differentials" => self.subject = Some(Given::resolution(&item)),
            "inputModule" => self.subject = Some(Given::Module(item)),
            "ringActions" => self.elements = Some(item.one_or_more().to_vec()),
            "moduleActions" | "generatorActions" if self.module_actions.is_some() => {
                return both("moduleActions", "generatorActions");
            }
            "moduleActions" | "generatorActions" => {
                self.module_actions = Some(item.one_or_more().to_vec());
                self.acts_on_generators = name == "generatorActions";
            }
            "moduleActionsAt" => self.at = Some(item.small_integer()?),
            _ => self.basis = Some(item),
        }
        Ok(())
    }

    /// Takes the roles from the arguments of `action` in the BettiCharacters package.
    fn name_arguments(&mut self, arguments: &[Item]) -> Result<()> {
        let is_complex = matches!(arguments.first(), Some(Item { value: Value::Complex(..), .. }));
        let subject = if is_complex { "differentials" } else { "inputModule" };
        let names = [subject, "ringActions", "moduleActions", "moduleActionsAt"];
        let arguments = arguments.iter().filter(|item| !matches!(item.value, Value::Option(_)));
        names.iter().zip(arguments).try_for_each(|(name, item)| self.name(name, item.clone()))
    }

    /// Fills the open roles from `entries`, and returns what is left, in the order of the text.
    fn recognise(&mut self, entries: Vec<Entry>, ring: &Ring, has_module: bool) -> Result<Vec<Entry>> {
        let mut unnamed = Unnamed::new(ring);
        for entry in entries {
            match &entry.item.value {
                Value::Action(arguments) if self.subject.is_none() && self.elements.is_none() => {
                    self.name_arguments(arguments)?;
                }
                Value::Complex(..) if self.subject.is_none() => self.name("differentials", entry.item)?,
                _ => unnamed.add(entry),
            }
        }
        if self.subject.is_none() {
            self.subject = unnamed.take_differentials()?;
        }
        if self.subject.is_none() && !has_module {
            self.subject = unnamed.take_lone_row(self.elements.is_some());
        }
        if self.elements.is_none() {
            self.is_group_loose = !unnamed.has_list_of_elements();
            self.elements = unnamed.take_elements();
        }
        Ok(unnamed.into_rest())
    }

    /// Whether a value that was taken for scaffolding looks like a missing part of the problem: the
    /// first differential, one more element, or the module actions.
    fn may_lack(&self, entry: &Entry, ring: &Ring, is_subject_named: bool) -> bool {
        let first = match &self.subject {
            Some(Given::Resolution(maps, _)) => maps.first(),
            _ => None,
        };
        let elements = self.elements.as_deref().unwrap_or_default();
        let is_square = |item: &Item| elements::shape(item, ring) == Some(Shape::Square);
        match &entry.item.value {
            Value::Matrix(matrix) => {
                let is_zero = matrix.data.matrix.terms().next().is_none();
                let precedes = !is_subject_named && !is_zero && first.is_some_and(|first| composes(&entry.item, first));
                let is_factor = entry.is_part && self.is_group_loose && is_square(&entry.item);
                precedes || is_factor && elements.iter().any(is_square)
            }
            _ if entry.is_part || self.module_actions.is_some() => false,
            Value::List(items) => {
                let rank = self.rank().map(|rank| (rank, rank));
                rank.is_some() && items.len() == elements.len() && items.iter().all(|item| item.size() == rank)
            }
            Value::Action(arguments) => arguments.len() > 2,
            _ => false,
        }
    }
}
