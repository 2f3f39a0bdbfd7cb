//! Rows and steps as page-sized pictures, for `nbconvert --to pdf`.

use automata_theory::{Budget, Result};
use kurbo::{Size, Vec2};

use crate::abridge::left_out;
use crate::draw::page::caption;
use crate::{Block, Document, Scene};

/// nbconvert shrinks a sheet of this size, in points, to about two thirds of a page.
const SHEET: Size = Size::new(700.0, 760.0);
const GAP: f64 = 6.0;

pub(crate) fn sheets(blocks: &[Block], budget: &Budget) -> Result<Vec<Scene>> {
    let pieces = unbreakable_pieces(blocks);
    let mut sheets: Vec<Scene> = Vec::new();
    for piece in &pieces {
        let scene = Scene::of_blocks(piece, SHEET.width, budget)?;
        match sheets.last_mut() {
            Some(sheet) if sheet.height() + GAP + scene.height() <= SHEET.height => {
                let top = sheet.height() + GAP;
                sheet.size = Size::new(sheet.width().max(scene.width()), top + scene.height());
                sheet.place(scene, Vec2::new(0.0, top));
            }
            _ => sheets.push(scene),
        }
    }
    if pieces.len() > 1 {
        // With one width, all the sheets are shrunk alike.
        sheets.iter_mut().for_each(|sheet| sheet.size.width = sheet.width().max(SHEET.width));
    }
    Ok(sheets)
}

fn unbreakable_pieces(blocks: &[Block]) -> Vec<Document> {
    let mut pieces = Vec::new();
    for block in blocks {
        match block {
            Block::Steps(steps) => {
                for (index, frame) in steps.frames.iter().enumerate() {
                    pieces.push([&[Block::Paragraph(caption(steps, index))], &frame.body[..]].concat());
                }
                pieces.extend((steps.omitted > 0).then(|| vec![Block::Note(left_out(steps.omitted, "step").into())]));
            }
            Block::Row(columns) if columns.iter().flatten().any(|part| matches!(part, Block::Steps(_))) => {
                pieces.extend(columns.iter().flat_map(|column| unbreakable_pieces(column)));
            }
            _ => pieces.push(vec![block.clone()]),
        }
    }
    pieces
}
