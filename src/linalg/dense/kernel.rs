//! What dense elimination asks of a field: a way to pack entries, and a product of small matrices.

/// The most rows and the most columns of the left factor of a product. It then stays in the second cache, and sums
/// of so many products are reduced only once.
pub const DEPTH: usize = 240;

/// A column of a matrix: a run of strips, one above the other, and the lane in them.
pub type Column<'a, K> = (&'a [<K as Kernel>::Strip], usize);

/// The arithmetic of a prime field on strips, which are [`Self::LANES`] neighbouring entries of one row.
pub trait Kernel: Send + Sync {
    /// The default is zero, and a strip of zeros equals it.
    type Strip: Copy + Default + PartialEq + Send + Sync;
    /// A left factor, laid out in the order in which the product reads it.
    type Factor: Send + Sync;
    const LANES: usize;
    /// About how many products of entries take one step.
    const PRODUCTS_PER_STEP: usize;

    /// An entry, as its least residue.
    fn get(&self, strip: &Self::Strip, lane: usize) -> u64;
    fn set(&self, strip: &mut Self::Strip, lane: usize, entry: u64);
    /// Overwrites one entry by another, with no change of representation.
    fn copy(from: &Self::Strip, from_lane: usize, to: &mut Self::Strip, to_lane: usize);

    /// The matrix with these columns, at least one. They have one height, and neither that nor their number exceeds [`DEPTH`].
    fn factor(&self, columns: &[Column<'_, Self>]) -> Self::Factor;
    /// The number of entries of a factor that its products go through.
    fn size(factor: &Self::Factor) -> usize;
    /// `sums += factor * rows`.
    fn add_product(&self, sums: &mut [Self::Strip], factor: &Self::Factor, rows: &[Self::Strip]);
}

/// A left factor as the entries in each row that are not zero, with their columns.
#[derive(Default)]
pub struct SparseRows<E> {
    entries: Vec<(u32, E)>,
    /// Where each row ends.
    ends: Vec<usize>,
}

impl<E: Copy + Default + PartialEq> SparseRows<E> {
    /// `entry` is given a row and a column. Nothing as soon as the rows so far have a greater `density`.
    #[inline]
    pub fn new([height, width]: [usize; 2], density: f64, entry: impl Fn(usize, usize) -> E) -> Option<Self> {
        let (mut entries, mut ends) = (Vec::new(), Vec::with_capacity(height));
        for row in 0..height {
            // Zeros are written too, and then overwritten, since a branch on them could not be predicted.
            let mut end = entries.len();
            entries.resize(end + width, (0, E::default()));
            for column in 0..width {
                entries[end] = (column as u32, entry(row, column));
                end += usize::from(entries[end].1 != E::default());
            }
            entries.truncate(end);
            ends.push(end);
            if end as f64 > density * (width * height.min(row + 16)) as f64 {
                return None;
            }
        }
        Some(Self { entries, ends })
    }

    pub fn size(&self) -> usize {
        self.entries.len()
    }

    #[inline(always)]
    pub fn row(&self, row: usize) -> &[(u32, E)] {
        &self.entries[row.checked_sub(1).map_or(0, |above| self.ends[above])..self.ends[row]]
    }
}
