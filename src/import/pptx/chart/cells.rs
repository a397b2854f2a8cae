//! The copy that a chart keeps of a range of its workbook.

use ssfmt::{FormatOptions, NumberFormat};

use crate::office::xml::Element;

/// Those of `:::chart`.
pub(super) const MAX_ROWS: usize = 2000;
/// Excel's own limits: the length of a format code, and the days up to the year 9999.
const LONGEST_CODE: usize = 255;
const DAYS: std::ops::Range<f64> = 0.0..2_958_466.0;
/// More digits than these are the noise of binary fractions.
const DIGITS: usize = 10;

#[derive(Clone, Default, PartialEq)]
pub(super) struct Cells {
    texts: Vec<String>,
    /// Excel's code for how the numbers are written.
    format: String,
    pub(super) is_cut: bool,
}

impl Cells {
    /// Categories in several levels are joined, the outer one first.
    pub(super) fn read(reference: Option<&Element>) -> Self {
        let mut cells = Self::default();
        for node in reference.into_iter().flat_map(Element::descendants) {
            match node.name() {
                "c:formatCode" => cells.format = node.words().to_owned(),
                "c:pt" | "cx:pt" => {
                    let row = node.value("idx").and_then(|it| it.parse().ok()).unwrap_or(0);
                    cells.add(row, node.get("c:v").unwrap_or(node).words().trim());
                }
                _ => {}
            }
        }
        cells
    }

    fn add(&mut self, row: usize, text: &str) {
        if row >= MAX_ROWS {
            self.is_cut = true;
            return;
        }
        self.texts.resize(self.texts.len().max(row + 1), String::new());
        self.texts[row] = format!("{text} {}", self.texts[row]).trim().to_owned();
    }

    pub(super) fn len(&self) -> usize {
        self.texts.len()
    }

    fn number(&self, row: usize) -> Option<f64> {
        self.texts.get(row)?.parse().ok().filter(|value: &f64| value.is_finite())
    }

    pub(super) fn numbers(&self) -> impl Iterator<Item = f64> {
        (0..self.len()).filter_map(|row| self.number(row))
    }

    /// The name of a row. A chart with no names numbers its rows.
    pub(super) fn label(&self, row: usize) -> String {
        let format = Some(&self.format).filter(|code| code.len() <= LONGEST_CODE);
        let date = format.and_then(|code| NumberFormat::parse(code).ok());
        match (self.number(row), date.filter(NumberFormat::is_date_format)) {
            _ if self.texts.is_empty() => (row + 1).to_string(),
            (Some(day), Some(date)) if DAYS.contains(&day) => {
                date.format(day, &FormatOptions::default())
            }
            (Some(_), _) if !self.format.is_empty() => self.figure(row, false),
            _ => self.texts.get(row).cloned().unwrap_or_default(),
        }
    }

    /// A number with its currency or percent sign. With `as_shown`, it has the format's decimals.
    pub(super) fn figure(&self, row: usize, as_shown: bool) -> String {
        let Some(value) = self.number(row) else { return String::new() };
        let code = self.format.split(';').next().unwrap_or_default();
        // A sign in quotes or after a backslash is only written, and scales nothing.
        let is_share = code.split('"').step_by(2).any(|bare| bare.replace("\\%", "").contains('%'));
        let size = value.abs() * if is_share { 100.0 } else { 1.0 };
        let exact = format!("{size:.0$e}", DIGITS - 1).parse().unwrap_or(size);
        let digits = match self.decimals().filter(|_| as_shown) {
            Some(decimals) => format!("{exact:.decimals$}"),
            None => f64::to_string(&exact),
        };
        // `[$€-407]` names a currency, and `[$-407]` only a language.
        let currency = code.replace("[$", "").chars().find(|c| "$€£¥₹".contains(*c));
        let sign = if value < 0.0 { "-" } else { "" };
        let unit = if code.contains('%') { "%" } else { "" };
        format!("{sign}{}{digits}{unit}", String::from_iter(currency))
    }

    /// None unless the format fixes them, and writes the number at its own scale.
    fn decimals(&self) -> Option<usize> {
        let code = self.format.split(';').next()?;
        let is_fixed =
            code.contains('0') && !code.contains("0,") && !code.contains(['E', 'e', '?']);
        let after_point = code.split_once('.').map_or("", |(_, rest)| rest);
        is_fixed
            .then(|| after_point.bytes().take_while(|it| b"0#".contains(it)).count().min(DIGITS))
    }

    pub(super) fn shows_less_than_it_holds(&self) -> bool {
        let length = |row, as_shown| self.figure(row, as_shown).len();
        (0..self.len()).any(|row| length(row, true) < length(row, false))
    }
}
