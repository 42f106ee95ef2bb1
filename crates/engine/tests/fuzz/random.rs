//! The source of all choices: SplitMix64.

pub struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// A number from 0 up to, and not including, `bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ mixed >> 31) % bound as u64) as usize
    }

    pub fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == 0
    }

    pub fn pick<'a, T>(&mut self, choices: &'a [T]) -> &'a T {
        &choices[self.below(choices.len())]
    }

    /// One of the pieces of `vocabulary`, which `¦` separates.
    pub fn piece(&mut self, vocabulary: &'static str) -> &'static str {
        let count = vocabulary.split('¦').count();
        vocabulary.split('¦').nth(self.below(count)).unwrap_or_default()
    }

    /// Up to `most` results of `make`, with `separator` between them.
    pub fn several(
        &mut self,
        most: usize,
        separator: &str,
        make: impl Fn(&mut Self) -> String,
    ) -> String {
        let pieces: Vec<String> = (0..self.below(most + 1)).map(|_| make(self)).collect();
        pieces.join(separator)
    }

    /// Up to `most` pieces of `vocabulary`. Now and then one is repeated very many times.
    pub fn soup(&mut self, most: usize, vocabulary: &'static str) -> String {
        self.several(most, "", |random| {
            let times = if random.one_in(150) { *random.pick(&[30, 300, 20_000]) } else { 1 };
            random.piece(vocabulary).repeat(times)
        })
    }
}
