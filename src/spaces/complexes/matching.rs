//! A Morse matching on a complex, found without listing its faces.
//!
//! Choose a *pivot* `v`, and vertices `u_1, …, u_k` without which the complex is a cone with apex `v`. The faces that have
//! none of the `u_i` are matched in pairs, by adding or removing `v`. The others are sorted by the first `u_i` that they
//! have. Those of `u_i` form its link, less the earlier ones, and the same is done there. A link with no vertices leaves
//! a critical face.
//!
//! In the square `abcd`, the pivot `a` needs `c` gone. The link of `c` has the vertices `b` and `d`, and its pivot `b`
//! needs `d` gone. So `cd` is the one critical face, and the tree has three nodes.
//!
//! Number each node after its children. Taking a vertex from a face then leaves it at its node or moves it to a later
//! one, so the matching is acyclic.

use std::ops::Range;

use super::complex::{Complex, Face, VertexSet};
use crate::error::Result;
use crate::{limits, work};

pub struct Matching {
    /// The root comes first, and the children of a node stand together, by increasing vertex.
    nodes: Vec<Node>,
    /// For each number of vertices, the critical faces with the numbers of their nodes, which increase.
    pub critical: Vec<Vec<(u32, Face)>>,
    /// Whether no critical face can have been left out for its size.
    pub is_whole: bool,
}

#[derive(Clone, Default)]
pub struct Node {
    /// The vertex whose link this is.
    vertex: u16,
    /// There is none at a critical face.
    pub pivot: Option<u16>,
    children: Range<u32>,
    pub number: u32,
}

impl Matching {
    /// The matching on the faces with at most `largest` vertices.
    pub fn new(complex: &Complex, largest: usize) -> Result<Self> {
        let matching = Self { nodes: vec![Node::default()], critical: Vec::new(), is_whole: true };
        let mut growth = Growth { matching, graph: complex.clone(), path: Face::new(), largest, finished: 0 };
        let mut larger = std::mem::take(&mut growth.graph.larger);
        larger.retain(|nonface| nonface.iter().all(|v| complex.vertices.has(*v)));
        if !complex.is_void {
            growth.grow(0, complex.vertices.clone(), larger)?;
        }
        Ok(growth.matching)
    }

    /// The node at which a face is matched. `passed` is told the vertices that lead there.
    pub fn node_of(&self, face: &[u16], mut passed: impl FnMut(u16)) -> &Node {
        let mut node = &self.nodes[0];
        loop {
            let children = &self.nodes[node.children.start as usize..node.children.end as usize];
            let child_of = |v| children.binary_search_by_key(v, |child| child.vertex).ok().map(|k| &children[k]);
            let first = if children.len() < face.len() {
                children.iter().filter(|child| face.contains(&child.vertex)).min_by_key(|child| child.number)
            } else {
                face.iter().filter_map(child_of).min_by_key(|child| child.number)
            };
            let Some(child) = first else { return node };
            passed(child.vertex);
            node = child;
        }
    }

    /// The critical faces with so many vertices.
    pub fn cells(&self, size: usize) -> &[(u32, Face)] {
        self.critical.get(size).map_or(&[], |cells| cells)
    }

    /// The number of faces with an even number of vertices, less that of the others.
    pub fn alternating_count(&self) -> i64 {
        self.critical.iter().rev().fold(0, |rest, cells| cells.len() as i64 - rest)
    }
}

/// A tree that is being grown, at the link of `path`.
struct Growth {
    matching: Matching,
    /// The pairs that are apart in that link.
    graph: Complex,
    path: Face,
    largest: usize,
    finished: u32,
}

impl Growth {
    /// Fills in the node `index`, whose complex has the vertices `open` and, besides pairs, the nonfaces `larger`.
    fn grow(&mut self, index: usize, open: VertexSet, larger: Vec<Face>) -> Result<()> {
        let first = self.matching.nodes.len();
        if let Some((pivot, mut obstacles)) = self.pivot(&open, &larger) {
            if self.path.len() == self.largest && !obstacles.is_empty() {
                self.matching.is_whole = false;
                obstacles.clear();
            }
            self.matching.nodes.extend(obstacles.iter().map(|&vertex| Node { vertex, ..Node::default() }));
            limits::LINKS.watch(self.matching.nodes.len())?;
            let node = &mut self.matching.nodes[index];
            (node.pivot, node.children) = (Some(pivot), first as u32..(first + obstacles.len()) as u32);
            self.grow_children(first, &obstacles, open, larger)?;
        } else {
            let (critical, mut face) = (&mut self.matching.critical, self.path.clone());
            face.sort_unstable();
            critical.resize(critical.len().max(face.len() + 1), Vec::new());
            critical[face.len()].push((self.finished, face));
        }
        self.matching.nodes[index].number = self.finished;
        self.finished += 1;
        Ok(())
    }

    /// A vertex that is in fewest nonfaces, and another vertex from each of those.
    fn pivot(&self, open: &VertexSet, larger: &[Face]) -> Option<(u16, Face)> {
        let (vertices, apart) = (open.list(), &self.graph.apart);
        work::spend(100 + vertices.len() * (4 + apart.len() / 64) + 10 * larger.len());
        let mut counts = vec![0; if larger.is_empty() { 0 } else { apart.len() }];
        larger.iter().flatten().for_each(|v| counts[usize::from(*v)] += 1);
        let count = |v: usize| apart[v].count_common(open) + counts.get(v).unwrap_or(&0);
        let pivot = vertices.into_iter().min_by_key(|v| count(usize::from(*v)))?;
        let mut obstacles = apart[usize::from(pivot)].clone();
        for nonface in larger.iter().filter(|nonface| nonface.contains(&pivot)) {
            if !nonface.iter().any(|v| obstacles.has(*v)) {
                obstacles.set(nonface[usize::from(nonface[0] == pivot)], true);
            }
        }
        Some((pivot, obstacles.common(open)))
    }

    /// The places of the obstacles in the order of their removal: each has fewest neighbours among the vertices left.
    /// Its link is then small, and often a cone.
    fn order(&self, obstacles: &[u16], open: &VertexSet) -> Vec<usize> {
        let apart = |k: usize| &self.graph.apart[usize::from(obstacles[k])];
        let mut left: Vec<(usize, u32)> = (0..obstacles.len()).map(|k| (k, apart(k).count_common(open))).collect();
        let mut order = Vec::with_capacity(left.len());
        work::spend(2 * left.len() * left.len());
        while let Some(place) = (0..left.len()).rev().max_by_key(|place| left[*place].1) {
            let (gone, _) = left.remove(place);
            left.iter_mut().for_each(|(k, count)| *count -= u32::from(apart(gone).has(obstacles[*k])));
            order.push(gone);
        }
        order
    }

    /// Fills in the nodes from `first` on, which are the links of the obstacles.
    fn grow_children(&mut self, first: usize, obstacles: &[u16], mut open: VertexSet, larger: Vec<Face>) -> Result<()> {
        let (order, mut turns) = (self.order(obstacles, &open), vec![0; obstacles.len()]);
        order.iter().enumerate().for_each(|(turn, k)| turns[*k] = turn);
        // Each nonface is filed under the first obstacle that it has, since it is gone from the links of the later ones.
        let mut filed = vec![Vec::new(); if larger.is_empty() { 0 } else { obstacles.len() + 1 }];
        for nonface in larger {
            let turn = nonface.iter().filter_map(|v| obstacles.binary_search(v).ok()).map(|k| turns[k]).min();
            filed[turn.unwrap_or(obstacles.len())].push(nonface);
        }
        for (turn, k) in order.into_iter().enumerate() {
            let u = obstacles[k];
            open.set(u, false);
            let link = open.without(&self.graph.apart[usize::from(u)]);
            let (mut larger, mut pairs) = (Vec::new(), Vec::new());
            // Those that have `u` come first, and may leave pairs that make the others redundant.
            for nonface in filed.iter().skip(turn).flatten().take_while(|_| !link.is_empty()) {
                work::spend(10);
                if nonface.iter().all(|v| *v == u || link.has(*v)) && self.graph.is_clique(nonface) {
                    let rest: Face = nonface.iter().copied().filter(|v| *v != u).collect();
                    if let [a, b] = rest[..] {
                        self.graph.set_apart(a, b, true);
                        pairs.push((a, b));
                    } else {
                        larger.push(rest);
                    }
                }
            }
            self.path.push(u);
            self.grow(first + k, link, larger)?;
            self.path.pop();
            pairs.into_iter().for_each(|(a, b)| self.graph.set_apart(a, b, false));
        }
        Ok(())
    }
}
