//! The numbers that decide how long the engine takes, each with its reason. None changes an answer.
//!
//! What users can rely on is in [`limits`](crate::limits) instead.

// Counting work. A step is about a nanosecond.

/// What it costs to find a term in a hash table or a tree.
pub const STEPS_PER_LOOKUP: usize = 10;
/// A thread reports its steps so many at a time, since all threads share the count.
pub const INSTALMENT: usize = 1 << 15;
/// The favourite of a race gets so many steps alone. Starting the threads of another entrant costs about as much.
pub const HEAD_START: f64 = 1e6;
/// An entrant may get ahead of the others by this share before it waits, so that threads are seldom woken.
pub const LEAD: f64 = 0.05;
/// Hilbert series and the search for monomials recurse once for each variable.
pub const STACK_BYTES: usize = 16 << 20;

// Planning Tor of a module.

/// The steps for a preparation that may not pay, after a Gröbner basis that took so many. Regular forms, for one, need
/// a few more bases of about that size.
pub fn preparation(basis: f64) -> f64 {
    6e5 + 4.0 * basis
}
/// Counting the critical cells tells how large the job is, and so gets this many steps more.
pub const COUNTING: f64 = 1e7;
/// Preparations get so many more for each critical cell, up to this share of what Schreyer's resolution should take.
pub const PREPARATION_PER_CELL: f64 = 1000.0;
pub const PREPARATION_SHARE: f64 = 0.1;
/// What a term of a resolution takes in each pass over it.
pub const STEPS_PER_RESOLVED_TERM: f64 = 40.0;
/// The share of a way that is not expected to win.
pub const RIVAL_SHARE: f64 = 0.5;
/// The pace of the way of Koszul homology that is not the favourite: its share, and its estimate as a part of Schreyer's. It
/// has much work in common with the favourite, and so is seldom many times as fast.
pub const KOSZUL_RIVAL_SHARE: f64 = 0.3;
pub const RIVAL_ESTIMATE: f64 = 0.1;
/// Regular forms that make the relations more than so many times as dense make the blocks costlier, not cheaper.
pub const MOST_FILL_IN: f64 = 3.0;
/// Relations are dense if they hold this share of the terms of their weight. Other coordinates then lose nothing.
pub const DENSE: f64 = 0.2;
/// A Gröbner basis of fewer steps is not worth cutting short. A search for an early end gets as many, and this share of the
/// steps that the basis has taken.
pub const FIRST_SEARCH: f64 = 1.5e6;
pub const EARLY_END_SHARE: f64 = 0.25;
/// With more relations than so many for each variable, the resolution is hardly ever both short and small.
pub const FEW_RELATIONS: usize = 2;
/// La Scala's way saves reductions to zero and long tails. There is little of either in a Gröbner basis that has at most so
/// many elements for each relation, and is found in so many steps.
pub const SHORT_BASIS: usize = 3;
pub const STEPS_OF_A_SHORT_BASIS: f64 = 4e5;
/// That way gains most on relations of up to so many terms, and is only a rival for longer ones.
pub const LONGEST_SPARSE_RELATION: usize = 16;
/// In that way, the generators still to come take at least this share of what the earlier ones took on average.
pub const LATER_GENERATOR: f64 = 0.5;
/// Products of matrices on Tor are given up at this share of what lifting each class would cost.
pub const PRODUCTS_SHARE: f64 = 0.5;
/// Lifts along a complex with constant entries fill in. From this many generators on, its module is the faster way.
pub const LARGE_FRAME: usize = 1000;

// Components and series.

/// The shares of the first components, of Euler characteristics and of Tor in the race for a series.
pub const SERIES_SHARES: [f64; 3] = [1.0, 1.0, 0.15];
/// From this weight on, a component is expected to be read off the series sooner than it is listed.
pub const HIGH_WEIGHT: i64 = 100;
/// The share of the one of those two methods that is not expected to win.
pub const OUTSIDER_SHARE: f64 = 0.1;
/// What listing a term and taking its traces costs at least.
pub const STEPS_PER_LISTED_TERM: f64 = 200.0;
/// Eigenvalues from traces take the square of the order, for each class and piece. Past this, matrices are quicker.
pub const HIGHEST_ORDER_BY_TRACES: u64 = 64;
/// So many terms are listed in no time.
pub const FEW_TERMS: usize = 2000;
/// A search may pass this many terms of lower degree for each that it may find.
pub const VISITS_PER_TERM: usize = 40;
/// Listing this many terms of a quotient ring or a module costs less than one generator of its resolution does.
pub const TERMS_PER_GENERATOR: usize = 8;
/// The series of a pure tail are divided term by term, so they may have only so many.
pub const LONGEST_SERIES: usize = 1000;
/// Traces on a module cost less than a Gröbner basis if an element's matrices on it have so few entries.
pub const SMALL_MATRICES: f64 = 1e5;
/// They take at least so many steps for each entry, unless they are very sparse.
pub const STEPS_PER_MATRIX_ENTRY: f64 = 0.5;
/// So many cyclic subgroups show what the others will cost.
pub const SAMPLED_SUBGROUPS: usize = 2;
/// On a module of this dimension they are out of reach.
pub const LARGE_MODULE: f64 = 1e6;

// Coordinates.

/// Where the matrices that commute with a dense group have more free entries than this, no regular forms are looked for.
pub const MOST_COMMUTING_ENTRIES: usize = 1024;
/// That search takes time for each variable, and beyond so many no way that it would serve applies.
pub const MOST_REDUCED_VARIABLES: usize = 96;
/// Eigenvalues are not spread evenly over the relations, so this many times their fair share are sampled at first, and a
/// few more.
pub const FIRST_SAMPLES: f64 = 1.3;
pub const SPARE_SAMPLES: usize = 3;
/// An element of a higher order than this is treated as one of infinite order.
pub const HIGHEST_ORDER: u64 = 1 << 10;

// The Koszul complex.

/// Weights differ by less than this, so that polynomials in them can be dense.
pub const WIDEST_SPAN: i64 = 1 << 12;
/// A diagram with more slices than this would take longer to find than any resolution that is in reach.
pub const MOST_SLICES: usize = 1 << 22;
/// A larger table of shortcuts through a diagram would not stay in any cache, so it is cut down to single steps.
pub const MOST_SHORTCUTS: usize = 1 << 23;
/// A census lists at most so many beginnings of cells, and only if pairing them with the endings makes at most so many
/// times the counts of one layer.
pub const MOST_BEGINNINGS: usize = 1024;
pub const MOST_PAIRING: usize = 6;
/// The ranks of a block that stays sparse take at most so many steps for each critical cell.
pub const STEPS_PER_SPARSE_CELL: f64 = 2000.0;
/// Taking a census and sorting it into blocks costs about so many steps for each byte that it keeps.
pub const STEPS_PER_COUNTED_BYTE: usize = 10;
/// A multiplication table of this size is formed in no time.
pub const FEW_PRODUCTS: f64 = 1e3;
/// Projecting the boundary of a critical cell costs about as much as so many products in a dense elimination.
pub const WORK_PER_CELL: f64 = 1e4;
/// Blocks of low weights get this much work, some milliseconds, before those of high weights get any.
pub const LEFT_FIRST: f64 = 1e8;

// Gröbner bases and resolutions.

/// Up to this many lead monomials are tried one by one sooner than an index is searched.
pub const UNINDEXED_LEADS: usize = 96;
/// Up to this many are searched sooner than a hash table.
pub const FEW_LEADS: usize = 12;
/// The Hilbert series of so many monomial ideals are remembered, which keeps that table to a few hundred megabytes.
pub const MOST_REMEMBERED: usize = 1 << 16;
/// Each step of Horner's rule leaves rows behind that nothing refers to. Beyond about this many, they are cleared away.
pub const MOST_SPENT_ROWS: usize = 1 << 12;
/// Images of monomials with more terms than this are not worth their memory.
pub const LARGEST_KEPT_IMAGE: usize = 4096;
/// What it costs to sort a generator into a frame and to keep its degree.
pub const STEPS_PER_GENERATOR: usize = 200;
/// The steps in checking a given resolution that are not noticed, and those for each of its terms that are not noticed
/// beside reading it.
pub const SLIGHT_EFFORT: f64 = 2e5;
pub const STEPS_PER_TERM_READ: f64 = 60.0;
/// What each term of a dense polynomial on a subspace costs in that check.
pub const STEPS_PER_DENSE_TERM: f64 = 8.0;

// Elimination.

/// The tail of an echelon form is dense if it has at least so many entries, and they fill one part in so many of its span.
pub const SHORTEST_DENSE_TAIL: usize = 16;
pub const SPARSEST_DENSE_TAIL: usize = 4;
/// Dense tails are added so many at a time, which saves loading and storing the sum for each.
pub const TAILS_AT_ONCE: usize = 16;
/// The same two bounds for the slices of a matrix of polynomials, which are much shorter.
pub const SHORTEST_DENSE_ROW: usize = 6;
pub const SPARSEST_DENSE_ROW: usize = 3;
/// Entries that lie more than so many columns apart are listed as they are added up, and not searched for afterwards.
pub const SCATTERED: usize = 64;
/// Vectors are eliminated in the order given for so many products, and so many more for each of their entries. Beyond
/// that, choosing pivots pays.
pub const FREE_PRODUCTS: usize = 10_000;
pub const PRODUCTS_PER_ENTRY: usize = 3;
/// The steps that a sparse pivot takes for each entry that it touches, with the fill that it leaves to later ones.
pub const STEPS_PER_SPARSE_ENTRY: usize = 6;
/// The steps that a pivot takes in even the smallest dense matrix.
pub const STEPS_PER_DENSE_PIVOT: usize = 500;
/// Within a batch dense elimination costs three times as much, so even a small matrix is cut into so many, of at least
/// this size.
pub const LEAST_BATCHES: usize = 8;
pub const SMALLEST_BATCH: usize = 24;
/// Up to this density, the left factor of a product in floating point is faster without its zeros.
pub const DENSEST_SPARSE_FACTOR: f64 = 0.35;

// Complexes and points.

/// So many critical faces flow together. More would share more faces, but make the coefficients long and the tasks few.
pub const CHAINS_AT_ONCE: usize = 2048;
/// The boundaries of about so many critical faces for each cycle are found first.
pub const SAMPLED_BOUNDARIES: usize = 6;
/// The largest prime for which dense elimination runs in floating point.
pub const SMALL_PRIME: u64 = 8_388_593;
/// Hochster's formula is tried if the sets of vertices, times the number of all vertices, are at most so many.
pub const MOST_RESTRICTIONS: f64 = 5e7;
/// Functions on points are split by an element of at most this order.
pub const MOST_CLASSES_OF_FUNCTIONS: u64 = 128;
/// What the traces of an element take, over all degrees, for each point and each class of functions.
pub const STEPS_OF_A_TRACE: u64 = 5;

// Primes.

/// Values that need more primes than this are found sooner in exact arithmetic.
pub const MOST_PRIMES: usize = 300;
/// Packed monomials that cannot hold this exponent would hardly ever last through a computation.
pub const LEAST_EXPONENT: u32 = 2;
/// The products of words in the proof that an element has finite order, beyond which another prime is the cheaper argument.
pub const PROOF_OF_FINITE_ORDER: usize = 400_000;

// Lie groups.

/// A random derivation does what is wanted of it at least half of the time. So many fail only if none would do.
pub const RANDOM_DERIVATIONS: usize = 40;
/// A group splits at a prime unless that permutes the nodes of its diagram, so as a rule at one prime in two.
pub const SPLITTING_PRIMES: usize = 200;
/// With fewer critical cells than this, a group that nobody asked for would save less than it takes to find.
pub const CELLS_WORTH_A_GROUP: f64 = 2e4;
/// Up to this rank nearly every dominant weight may be a highest one, so all their blocks are one stage.
pub const SMALL_RANK: usize = 2;
/// The block of a weight is the smallest among so many of its orbit.
pub const MOST_CONJUGATES: usize = 6;
/// A search for the cells of single degrees keeps at most so many bounds, and each thread about so many counts.
pub const MOST_BOUNDS: usize = 1 << 27;
pub const MOST_REMEMBERED_COUNTS: usize = 1 << 21;

// The sizes of tasks: each is long enough to be worth handing to another thread.

pub const RULES_PER_TASK: usize = 128;
pub const GENERATORS_PER_TASK: usize = 512;
pub const SYZYGIES_PER_TASK: usize = 64;
pub const TERMS_PER_TASK: usize = 4096;
pub const STEPS_PER_TASK: usize = 50_000;
pub const SHARED_COUNTS: usize = 4096;
/// A component or a product is shared among so many tasks for each thread, which evens out their lengths.
pub const TASKS_PER_THREAD: usize = 4;
/// The pairs of a Gröbner basis are shared out in batches that grow from the first size to the second, each in so many tasks.
pub const FIRST_PAIRS: usize = 32;
pub const MOST_PAIRS: usize = 2048;
pub const TASKS_PER_BATCH: usize = 32;

// Memory.

/// What the program needs whatever it does.
pub const BASE_BYTES: f64 = 2e7;
/// A cell that has been reached takes about this much, in a hash table and with its row.
pub const BYTES_PER_CELL: f64 = 200.0;
/// The rank of a matrix that fills in takes about this much for each of its entries, zeros too. With a fine grading,
/// sparse pivots leave only a part of it to fill in.
pub const BYTES_PER_ENTRY: f64 = 3.0;
pub const BYTES_PER_SPARSE_ENTRY: f64 = 0.7;
/// A generator of a frame takes at least about this much, with its column of the differential.
pub const BYTES_PER_GENERATOR: f64 = 500.0;
/// While a resolution is minimised and lifted along, a term is held about this many times.
pub const COPIES_OF_A_TERM: usize = 3;
/// La Scala's way leaves the race at this share of the memory, since the general ways run beside it and need the rest.
pub const LA_SCALA_MEMORY: f64 = 0.25;
