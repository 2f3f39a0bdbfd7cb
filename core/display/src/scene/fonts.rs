//! The built-in fonts: which one has a character, and its measurements and outline.

use std::sync::LazyLock;

use kurbo::{BezPath, Rect};
use ttf_parser::{Face, GlyphId, OutlineBuilder};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Font {
    Serif,
    Italic,
    Bold,
    Maths,
    Mono,
}

/// A glyph's measurements, in ems, with y downwards from the baseline.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Glyph {
    pub id: u16,
    pub advance: f64,
    pub ink: Rect,
}

/// Libertinus has these, but its ∪ looks like a u and its ∅ like an ø.
const BETTER_IN_MATHS: &str = "∪∩∅∈∉⊆⊂∖→←⇒∘∗≠≡≤≥✓";

impl Font {
    pub const ALL: [Self; 5] = [Self::Serif, Self::Italic, Self::Bold, Self::Maths, Self::Mono];

    fn postscript_name(self) -> &'static str {
        match self {
            Self::Serif => "LibertinusSerif-Regular",
            Self::Italic => "LibertinusSerif-Italic",
            Self::Bold => "LibertinusSerif-Bold",
            Self::Maths => "NewCMMath-Book",
            Self::Mono => "DejaVuSansMono",
        }
    }

    pub fn family(self) -> &'static str {
        match self {
            Self::Serif | Self::Italic | Self::Bold => "Libertinus Serif",
            Self::Maths => "New Computer Modern Math",
            Self::Mono => "DejaVu Sans Mono",
        }
    }

    fn face(self) -> &'static Face<'static> {
        static FACES: LazyLock<[Face<'static>; 5]> = LazyLock::new(|| {
            let faces: Vec<_> = typst_assets::fonts().filter_map(|data| Face::parse(data, 0).ok()).collect();
            Font::ALL.map(|font| {
                let is_wanted = |name: ttf_parser::name::Name| {
                    name.name_id == ttf_parser::name_id::POST_SCRIPT_NAME
                        && name.to_string().is_some_and(|name| name == font.postscript_name())
                };
                let face = faces.iter().find(|face| face.names().into_iter().any(is_wanted));
                face.expect("typst-assets holds this font").clone()
            })
        });
        &FACES[self as usize]
    }

    pub fn data(self) -> &'static [u8] {
        self.face().raw_face().data
    }

    /// The character in this font, or else in the first that has it.
    pub fn find(self, character: char) -> Option<(Self, Glyph)> {
        let first = if BETTER_IN_MATHS.contains(character) { Self::Maths } else { self };
        [first, Self::Serif, Self::Maths, Self::Mono].into_iter().find_map(|font| Some((font, font.glyph(character)?)))
    }

    fn glyph(self, character: char) -> Option<Glyph> {
        let face = self.face();
        let id = face.glyph_index(character).filter(|id| id.0 != 0)?;
        let ems = |units: i16| f64::from(units) / f64::from(face.units_per_em());
        let ink = face
            .glyph_bounding_box(id)
            .map_or(Rect::ZERO, |ink| Rect::new(ems(ink.x_min), -ems(ink.y_max), ems(ink.x_max), -ems(ink.y_min)));
        let advance = f64::from(face.glyph_hor_advance(id)?) / f64::from(face.units_per_em());
        Some(Glyph { id: id.0, advance, ink })
    }

    /// A glyph's outline at this size, with y downwards from the baseline.
    pub fn outline(self, id: u16, size: f64) -> BezPath {
        let mut pen = Pen { path: BezPath::new(), scale: size / f64::from(self.face().units_per_em()) };
        self.face().outline_glyph(GlyphId(id), &mut pen);
        pen.path
    }
}

struct Pen {
    path: BezPath,
    scale: f64,
}

impl Pen {
    fn point(&self, x: f32, y: f32) -> (f64, f64) {
        (f64::from(x) * self.scale, -f64::from(y) * self.scale)
    }
}

impl OutlineBuilder for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.path.move_to(self.point(x, y));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.path.line_to(self.point(x, y));
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.path.quad_to(self.point(x1, y1), self.point(x, y));
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.path.curve_to(self.point(x1, y1), self.point(x2, y2), self.point(x, y));
    }

    fn close(&mut self) {
        self.path.close_path();
    }
}
