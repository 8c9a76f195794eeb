//! The lengths of rows or of columns as they change, with a shortest one at hand.

/// A list for each length holds the lines that had it when they were filed. A line is filed again at once when it gets
/// shorter than that, and otherwise only when it is met in the wrong list.
pub struct Shortest {
    lengths: Vec<u32>,
    /// The length under which each line was last filed.
    filed: Vec<u32>,
    lists: Vec<Vec<u32>>,
    /// The lists before this one are empty.
    least: usize,
    occupied: usize,
}

impl Shortest {
    pub fn new(lengths: Vec<u32>) -> Self {
        let occupied = lengths.iter().filter(|length| **length > 0).count();
        let mut lines = Self { filed: vec![0; lengths.len()], lengths, lists: Vec::new(), least: 0, occupied };
        (0..lines.lengths.len() as u32).rev().for_each(|line| lines.file(line));
        lines
    }

    #[inline]
    pub fn of(&self, line: u32) -> usize {
        self.lengths[line as usize] as usize
    }

    /// The number of lines that are not empty.
    pub fn occupied(&self) -> usize {
        self.occupied
    }

    /// Changes the length of a line that is not empty.
    #[inline]
    pub fn set(&mut self, line: u32, length: usize) {
        self.lengths[line as usize] = length as u32;
        self.occupied -= usize::from(length == 0);
        if length < self.filed[line as usize] as usize {
            self.file(line);
        }
    }

    fn file(&mut self, line: u32) {
        let length = self.of(line);
        self.filed[line as usize] = length as u32;
        if length > 0 {
            self.lists.resize(self.lists.len().max(length + 1), Vec::new());
            self.lists[length].push(line);
            self.least = self.least.min(length);
        }
    }

    /// A shortest line among those that are not empty.
    pub fn shortest(&mut self) -> Option<u32> {
        while self.occupied > 0 {
            let Some(&line) = self.lists[self.least].last() else {
                self.least += 1;
                continue;
            };
            if self.of(line) == self.least {
                return Some(line);
            }
            self.lists[self.least].pop();
            if self.filed[line as usize] as usize == self.least {
                self.file(line);
            }
        }
        None
    }
}
