//! The command line.

use std::path::PathBuf;

use bettichar::Format;
use clap::{Args, Parser, Subcommand, ValueEnum};
use itertools::Itertools;

const EXAMPLE: &str = "\
A file has a ring, an ideal or a module M, and generators of a group, in Macaulay2's syntax:
  $ cat points.m2
  R = QQ[x,y,z]
  I = ideal(x*y, x*z, y*z)
  ringActions = {map(R,R,{y, z, x}), map(R,R,{y, x, z})}
  $ bettichar betti points.m2 --decompose    # the irreducibles in each Tor_i(R/I,k)_j
  $ bettichar betti points.m2                # the traces of the two elements
  $ bettichar series points.m2 --decompose   # the multiplicities in all degrees of R/I

Exit status: 0 for an answer, 1 for a refused input, 2 for a wrong command line.";

/// Equivariant Betti tables, graded characters and homology, under finite groups and Lie groups
#[derive(Parser)]
#[command(version, after_help = EXAMPLE)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// The Betti table, with the character of each Tor_i(M,k)_j or its irreducibles
    #[command(after_help = EXAMPLE)]
    Betti {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        computation: Computation,
        /// Compute only Tor_0 to Tor_N
        #[arg(long, short, value_name = "N")]
        length: Option<usize>,
        /// Compute only this internal degree, such as 3 or 1,2, or a range, such as 0..5; may be repeated
        #[arg(long, short, allow_hyphen_values = true, value_parser = Degrees::parse)]
        degree: Vec<Degrees>,
        #[command(flatten)]
        decomposition: Decomposition,
        #[command(flatten)]
        lie: Lie,
        #[command(flatten)]
        long_run: LongRun,
    },
    /// The characters of graded components of M, or its graded Frobenius series
    Graded {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        computation: Computation,
        /// A degree or total degree, such as 3 or 1,2, or a range, such as 0..5 or 0,0..2,2; may be repeated
        /// [default: all, for a module of finite length]
        #[arg(long, short, allow_hyphen_values = true, value_parser = Degrees::parse)]
        degree: Vec<Degrees>,
        #[command(flatten)]
        decomposition: Decomposition,
        #[command(flatten)]
        lie: Lie,
    },
    /// The characters of all components at once, as rational functions: Hilbert and Molien series
    Series {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        computation: Computation,
        #[command(flatten)]
        decomposition: Decomposition,
    },
    /// The characters of the reduced homology of a simplicial complex, given by facets or by its ideal
    Homology {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        computation: Computation,
        /// Compute only the homology through dimension N
        #[arg(long, short, value_name = "N")]
        length: Option<usize>,
        #[command(flatten)]
        decomposition: Decomposition,
    },
    /// The matrices of the elements on each Tor_i(M,k)_j, or on graded components
    #[command(mut_arg("table", |table| table.hide(true)))]
    Actions {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        computation: Computation,
        /// Act on the module's component of this degree, or range of degrees, instead; may be repeated
        #[arg(long, short, allow_hyphen_values = true, value_parser = Degrees::parse)]
        degree: Vec<Degrees>,
        /// Compute only Tor_0 to Tor_N
        #[arg(long, short, value_name = "N", conflicts_with_all = ["degree", "lifts"])]
        length: Option<usize>,
        /// Give matrices on the free modules of a given resolution instead, which commute with its differentials
        #[arg(long, conflicts_with = "degree")]
        lifts: bool,
    },
    /// The classes and the character table of the group that the elements generate
    Table {
        #[command(flatten)]
        input: Input,
        /// Give the irreducibles their usual names, for a group isomorphic to S5, D4, G(4,2,3), E8 or S3xS4, say
        #[arg(long, short, value_name = "NAME", conflicts_with = "table")]
        group: Option<String>,
    },
    /// Write the Macaulay2 package FastBettiCharacters where `needsPackage` finds it
    M2Package {
        /// Another folder to write it to
        folder: Option<PathBuf>,
    },
    /// Write the LaTeX of a table that the Macaulay2 package sends on standard input
    #[command(hide = true)]
    Typeset,
    /// Write a word for each class of `table`, for the Macaulay2 package
    #[command(hide = true)]
    Words {
        #[command(flatten)]
        input: Input,
        #[arg(long)]
        group: Option<String>,
    },
    /// Print a script that completes this command in a shell
    Completions { shell: clap_complete::Shell },
}

impl Command {
    pub fn input(&self) -> Option<&Input> {
        match self {
            Self::Betti { input, .. }
            | Self::Graded { input, .. }
            | Self::Series { input, .. }
            | Self::Homology { input, .. }
            | Self::Actions { input, .. }
            | Self::Words { input, .. }
            | Self::Table { input, .. } => Some(input),
            Self::M2Package { .. } | Self::Typeset | Self::Completions { .. } => None,
        }
    }
}

#[derive(Args)]
pub struct Input {
    /// Files in Macaulay2's syntax, which are read as one text and never run; - is standard input
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// The form of the answer
    #[arg(long, short, default_value = "text")]
    pub format: FormatName,
    /// Write the answer to this file, whole or not at all
    #[arg(long, short, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// The ring, such as 'QQ[x_1..x_4]', for input that has none
    #[arg(long)]
    pub ring: Option<String>,
    /// The degree of the module's lowest generator, such as 2 or 1,2, or a list of all, such as '{{2},{3}}'
    #[arg(long, value_name = "DEGREES", allow_hyphen_values = true)]
    pub generator_degrees: Option<String>,
    /// Decompose by the classes, the character table and the names in this JSON file
    #[arg(long, value_name = "FILE")]
    pub table: Option<PathBuf>,
    /// The number of threads [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    /// The memory to plan for, such as 16G [default: what the machine and its limits allow]
    #[arg(long, value_name = "SIZE", value_parser = super::memory::parse)]
    pub memory: Option<u64>,
    /// For the Macaulay2 package: name irreducibles as for the ring alone. The value is that of --group, or empty
    #[arg(long, hide = true)]
    pub name_on_ring: Option<String>,
    /// Show no progress
    #[arg(long, short)]
    pub quiet: bool,
}

#[derive(Args)]
pub struct Computation {
    /// Compute in the coefficient field itself, not modulo primes (slower)
    #[arg(long)]
    pub exact: bool,
    /// Where the group moves degrees, give the diagonal block of each degree, not each orbit
    #[arg(long, conflicts_with = "table")]
    pub separate_degrees: bool,
    /// Say on standard error what is found and chosen while a module is resolved
    #[arg(long, short)]
    pub verbose: bool,
}

#[derive(Args)]
pub struct Decomposition {
    /// Decompose into irreducibles of the group that the elements generate
    #[arg(long, conflicts_with = "separate_degrees")]
    pub decompose: bool,
    /// Decompose, with the usual names for a group isomorphic to S5, A7, B3, D4, G(4,2,3), S7wrS2, E8 or S3xS4, say
    #[arg(long, short, value_name = "NAME", conflicts_with_all = ["separate_degrees", "table"])]
    pub group: Option<String>,
}

#[derive(Args)]
pub struct Lie {
    /// Find the Lie group that preserves the module, and decompose under it; or name one whose weights are the ring's
    /// degrees, as in --lie=GL2xGL4
    #[arg(long, value_name = "NAME", require_equals = true, conflicts_with = "separate_degrees")]
    pub lie: Option<Option<String>>,
}

#[derive(Args)]
#[command(next_help_heading = "Long runs")]
pub struct LongRun {
    /// Keep finished work in this folder, and resume from it
    #[arg(long, value_name = "FOLDER")]
    pub checkpoint: Option<PathBuf>,
    /// Compute only the K-th of N shares into that folder, counting from 1, and print no table
    #[arg(long, value_name = "K/N", requires = "checkpoint", conflicts_with = "output", value_parser = parse_shard)]
    pub shard: Option<(usize, usize)>,
    /// Compute no table, but tell the size of the job and the memory that it needs
    #[arg(long, conflicts_with = "output")]
    pub dry_run: bool,
}

fn parse_shard(text: &str) -> Result<(usize, usize), &'static str> {
    let shard = text.split_once('/').and_then(|(index, count)| Some((index.parse().ok()?, count.parse().ok()?)));
    shard.filter(|(index, count)| (1..=*count).contains(index)).ok_or("expected K/N with K from 1 to N, such as 2/8")
}

#[derive(Clone, Copy, ValueEnum)]
pub enum FormatName {
    Text,
    M2,
    Json,
    Latex,
    Sage,
    #[value(hide = true)]
    Package,
}

impl From<FormatName> for Format {
    fn from(name: FormatName) -> Self {
        match name {
            FormatName::Text => Self::Text,
            FormatName::M2 => Self::Macaulay2,
            FormatName::Json => Self::Json,
            FormatName::Latex => Self::Latex,
            FormatName::Sage => Self::Sage,
            FormatName::Package => Self::Package,
        }
    }
}

/// The degrees of one `--degree`.
#[derive(Clone)]
pub struct Degrees(Vec<Vec<i64>>);

const MOST_DEGREES: usize = 100_000;

impl Degrees {
    fn parse(text: &str) -> Result<Self, String> {
        let degree = |text: &str| -> Result<Vec<i64>, String> {
            let entries = text.trim_matches(['{', '}', '(', ')', ' ']).split(',');
            entries
                .map(|entry| entry.trim().parse().map_err(|_| "expected a degree such as 3, 1,2 or 0..5".to_owned()))
                .collect()
        };
        let (first, last) = text.split_once("..").unwrap_or((text, text));
        let (first, last) = (degree(first)?, degree(last)?);
        if first.len() != last.len() || first.iter().zip(&last).any(|(a, b)| a > b) {
            return Err("a range goes from a degree to a larger one of the same length".to_owned());
        }
        let degrees =
            first.iter().zip(last).map(|(a, b)| *a..=b).multi_cartesian_product().take(MOST_DEGREES + 1).collect_vec();
        if degrees.len() > MOST_DEGREES {
            Err(format!("a range has at most {MOST_DEGREES} degrees"))
        } else {
            Ok(Self(degrees))
        }
    }

    pub fn all(options: Vec<Self>) -> Vec<Vec<i64>> {
        options.into_iter().flat_map(|degrees| degrees.0).collect()
    }
}
