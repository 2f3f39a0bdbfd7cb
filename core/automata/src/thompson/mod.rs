//! Thompson's construction: an ε-NFA built bottom-up, one piece for each node of a regex.

mod piece;

pub use piece::{Piece, Pieces, Shape, Style};
