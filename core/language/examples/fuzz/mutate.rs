//! Random edits of an input.

const LONGEST_INPUT: usize = 60_000;

/// SplitMix64.
pub struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mut bits = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        bits = (bits ^ (bits >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((bits ^ (bits >> 31)) % bound.max(1) as u64) as usize
    }

    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }

    /// A short stretch of the bytes: often one whole word or line.
    fn span(&mut self, bytes: &[u8]) -> std::ops::Range<usize> {
        let middle = self.below(bytes.len());
        let is_edge: fn(&u8) -> bool = match self.below(8) {
            0 | 1 => return middle..bytes.len().min(middle + self.below(12)),
            2 | 3 => |byte| *byte == b'\n',
            _ => |byte| byte.is_ascii() && !byte.is_ascii_alphanumeric(),
        };
        let start = bytes[..middle].iter().rposition(is_edge).map_or(0, |edge| edge + 1);
        start..bytes[middle..].iter().position(is_edge).map_or(bytes.len(), |edge| middle + edge)
    }
}

pub fn mutate(bytes: &mut Vec<u8>, donor: &[u8], words: &[&str], random: &mut Random) {
    for _ in 0..=*random.pick(&[0, 0, 0, 1, 1, 2, 5]) {
        let span = random.span(bytes);
        let word = random.pick(words).as_bytes();
        let replacement = match random.below(40) {
            0 => vec![random.below(256) as u8],
            1 => bytes[span.clone()].repeat(*random.pick(&[2, 3, 40, 1_500])),
            2 => word.repeat(*random.pick(&[2, 40, 3_000])),
            3..=6 => Vec::new(),
            7..=9 => vec![*random.pick(b" \t\n")],
            10..=15 => bytes[random.span(bytes)].to_vec(),
            16..=21 => donor[random.span(donor)].to_vec(),
            22..=25 => [&bytes[span.clone()], word].concat(),
            26..=29 => [word, &bytes[span.clone()]].concat(),
            _ => word.to_vec(),
        };
        bytes.splice(span, replacement);
        bytes.truncate(LONGEST_INPUT);
    }
}
