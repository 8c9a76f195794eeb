//! A problem from values whose roles are known: all of them taken into one ring.

use std::rc::Rc;

use itertools::Itertools;

use super::{elements, figure};
use crate::algebra::matrix::{InputMatrix, Matrix};
use crate::error::{At, Culprit, ErrorKind, Result, Span};
use crate::problem::{Degree, Draft, Figure, Map, Subject};
use crate::read::value::{Item, LinearMap, Over, Ring, Value, join};

/// Where the parts of a problem stand in the text.
pub type Places = Vec<(Culprit, Span)>;

/// What the group acts on, before its maps are taken into one ring.
pub enum Given {
    /// The differentials, and the homological degree of the target of the first.
    Resolution(Vec<Item>, i64),
    Module(Item),
    Figure(Figure, Item),
}

impl Given {
    /// The name under which it is given.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Resolution(..) => "differentials",
            Self::Module(_) => "inputModule",
            Self::Figure(figure, _) => figure.name(),
        }
    }

    /// A complex, a list of differentials, or a single one.
    pub fn resolution(item: &Item) -> Self {
        match &item.value {
            Value::Complex(maps, start) => Self::Resolution(maps.to_vec(), *start),
            _ => Self::Resolution(item.one_or_more().to_vec(), 0),
        }
    }
}

#[derive(Default)]
pub struct Roles {
    pub subject: Option<Given>,
    pub elements: Option<Vec<Item>>,
    /// Whether the elements were gathered from single values, with no list to say that they are all.
    pub is_group_loose: bool,
    pub module_actions: Option<Vec<Item>>,
    /// Whether the module actions were named `generatorActions`.
    pub acts_on_generators: bool,
    pub at: Option<i64>,
    pub basis: Option<Item>,
}

impl Roles {
    /// `ring` is used where neither the subject nor the elements have one.
    pub fn into_draft(self, ring: Ring) -> Result<(Draft, Places)> {
        let elements = self.elements.unwrap_or_default();
        let ring = ring_of(self.subject.as_ref(), &elements, ring)?;
        let mut places = places_of(&elements, Culprit::Element);
        places.extend(places_of(self.module_actions.as_deref().unwrap_or(&elements), Culprit::ModuleAction));

        let matrices = |items: Vec<Item>| items.into_iter().map(|item| Ok(adopted(item, &ring)?.matrix)).collect();
        let module_actions: Option<Result<Vec<_>>> = self.module_actions.map(matrices);
        let module_actions = module_actions.transpose()?;
        let mut ideal = ring.ideal.clone();
        let subject = match self.subject {
            Some(Given::Resolution(maps, start)) => {
                places.extend(places_of(&maps, Culprit::Differential));
                let map = |(k, item): (usize, Item)| {
                    let (span, map) = (item.span.clone(), adopted(item, &ring)?);
                    if k == 0 { map.into_presentation().at(&span) } else { Ok(map.into_map()) }
                };
                let maps = maps.into_iter().enumerate().map(map).try_collect()?;
                Subject::Resolution { differentials: differentials(maps, module_actions.as_deref())?, start }
            }
            Some(Given::Module(item)) => {
                places.extend((0..2).map(|k| (Culprit::Differential(k), item.span.clone())));
                let Over { ring: own, data } = item.module()?;
                let adopt = |map: LinearMap| {
                    Over::new(&own, map).into_ring(&ring).and_then(LinearMap::into_presentation).at(&item.span)
                };
                match (&item.value, data.generators.map(adopt).transpose()?) {
                    (Value::Ideal(_), Some(generators)) => Subject::Ideal(generators.matrix.columns),
                    (Value::Ring(_), _) if own.variables() > 0 && !ideal.is_empty() => {
                        Subject::QuotientRing(ideal.split_off(ring.inherited))
                    }
                    (_, generators) => Subject::Module { relations: adopt(data.relations)?, generators },
                }
            }
            Some(Given::Figure(figure, item)) => {
                let items = figure::listed(figure, &item);
                places.extend(places_of(items, Culprit::Representative));
                let representative = |(k, item)| figure::representative(figure, item, &ring, k);
                Subject::Figure(figure, items.iter().enumerate().map(representative).try_collect()?)
            }
            None => Subject::Ring,
        };
        let images = |(k, item)| elements::images(item, &ring, k);
        let draft = Draft {
            ring: ring.graded.clone(),
            ideal,
            subject,
            basis: self.basis.map(|item| adopted(item, &ring).map(LinearMap::into_map)).transpose()?,
            ring_actions: elements.iter().enumerate().map(images).try_collect()?,
            module_actions,
            module_actions_at: self.at,
            acts_on_generators: self.acts_on_generators,
            generator_degrees: None,
        };
        Ok((draft, places))
    }
}

fn places_of(items: &[Item], culprit: fn(usize) -> Culprit) -> Places {
    items.iter().enumerate().map(|(k, item)| (culprit(k), item.span.clone())).collect()
}

/// The matrix of an item, which is not copied unless something else holds it too.
fn adopted(item: Item, ring: &Ring) -> Result<LinearMap> {
    let matrix = item.matrix()?.clone();
    drop(item.value);
    Rc::unwrap_or_clone(matrix).into_ring(ring).at(&item.span)
}

/// Makes up for what `toString` loses of zero maps.
fn differentials(mut maps: Vec<Map>, module_actions: Option<&[InputMatrix]>) -> Result<Vec<Map>> {
    // A map from zero may print as `matrix {}`, whatever its target.
    while maps.len() > 1 && maps.pop_if(|last| *last == Matrix::zero(0, 0).into()).is_some() {}
    for k in (1..maps.len()).rev() {
        // `matrix {}` has no rows, and as many columns as the next map needs.
        if maps[k - 1].matrix.rows == 0 && maps[k - 1].source.is_none() {
            maps[k - 1].matrix = Matrix::zero(0, maps[k].matrix.rows);
        }
        // `map(R^2, R^0, 0)` gives ranks only, and does not put its modules in degree zero.
        if maps[k].matrix.terms().next().is_none() {
            let are_zero = |degrees: &mut Vec<Degree>| degrees.iter().flatten().all(|entry| *entry == 0);
            maps[k].target.take_if(are_zero);
            maps[k].source.take_if(are_zero);
        }
    }
    if maps.is_empty() {
        let action = module_actions.and_then(<[_]>::first).ok_or_else(|| {
            ErrorKind::Missing
                .because("the list of differentials is empty")
                .advise("give a free module by its zero map, as in differentials = {map(R^2,R^0,0)}")
        })?;
        maps.push(Matrix::zero(action.rows, 0).into());
    }
    Ok(maps)
}

/// The ring of the subject, or failing that of the elements, or `last`.
fn ring_of(subject: Option<&Given>, elements: &[Item], last: Ring) -> Result<Ring> {
    let items = match subject {
        Some(Given::Resolution(maps, _)) => &maps[..],
        Some(Given::Module(item)) => std::slice::from_ref(item),
        Some(Given::Figure(..)) | None => &[],
    };
    let mut ring = items.iter().chain(elements).find_map(|item| item.value.home()).cloned().unwrap_or(last);
    for item in items {
        if let Some(other) = item.value.home() {
            ring = join(&ring, other).at(&item.span)?;
        }
    }
    ring.defect.clone().map_or(Ok(ring), |defect| Err(defect.error()))
}
