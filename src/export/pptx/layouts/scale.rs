//! A scene in other units. A template's slide may be of any size, while the shorter side of a
//! canvas always has 720 pixels.

use crate::export::pptx::scene::{Item, Kind, Scene, Stroke, Table, Text};

fn scale<'a>(lengths: impl IntoIterator<Item = &'a mut f64>, by: f64) {
    lengths.into_iter().for_each(|length| *length *= by);
}

fn scale_strokes<'a>(strokes: impl IntoIterator<Item = &'a mut Stroke>, by: f64) {
    scale(strokes.into_iter().map(|stroke| &mut stroke.width), by);
}

impl Scene {
    pub(super) fn scale(&mut self, by: f64) {
        self.ornament.iter_mut().chain(&mut self.items).for_each(|item| item.scale(by));
    }
}

impl Item {
    fn scale(&mut self, by: f64) {
        scale(&mut self.rect, by);
        match &mut self.kind {
            Kind::Shape(shape) => {
                shape.radius *= by;
                scale_strokes(&mut shape.stroke, by);
                scale(
                    shape.shadow.iter_mut().flat_map(|it| [&mut it.x, &mut it.y, &mut it.blur]),
                    by,
                );
                shape.text.iter_mut().for_each(|text| text.scale(by));
            }
            Kind::Line(line) => line.stroke.width *= by,
            Kind::Picture(picture) => picture.radius *= by,
            Kind::Equation { text, .. } => text.scale(by),
            Kind::Table(table) => table.scale(by),
            Kind::Chart(chart) => {
                chart.look.size *= by;
                scale(chart.plot.iter_mut().flat_map(|plot| &mut plot.rect), by);
            }
            Kind::Group { items, turn } => {
                scale(turn.iter_mut().flat_map(|turn| &mut turn.shift), by);
                items.iter_mut().for_each(|item| item.scale(by));
            }
        }
    }
}

impl Table {
    pub(crate) fn scale(&mut self, by: f64) {
        scale(&mut self.columns, by);
        for row in &mut self.rows {
            row.height *= by;
            for cell in &mut row.cells {
                cell.text.scale(by);
                scale_strokes(cell.borders.iter_mut().flatten(), by);
            }
        }
    }
}

impl Text {
    fn scale(&mut self, by: f64) {
        scale(&mut self.insets, by);
        for paragraph in &mut self.paragraphs {
            scale([&mut paragraph.before, &mut paragraph.margin, &mut paragraph.hang], by);
            scale(paragraph.bullet.iter_mut().map(|bullet| &mut bullet.hang), by);
            let looks = paragraph.runs.iter_mut().map(|run| &mut run.look);
            scale(looks.flat_map(|look| [&mut look.size, &mut look.spacing]), by);
        }
    }
}
