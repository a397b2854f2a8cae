//! How a chart writes a number: as text, and as the format code that has PowerPoint do the same.

const MAGNITUDES: [&str; 5] = ["", "k", "M", "B", "T"];
/// Outside these sizes, a number is written with an exponent.
const PLAIN_SIZES: std::ops::Range<f64> = 1e-6..1e15;
const MOST_DECIMALS: usize = 12;
/// From this size on, thousands are set apart however they were typed.
const ALWAYS_GROUPED: f64 = 1e4;

/// How cells were typed. A value shows as `prefix`, value ÷ 10^`power`, `suffix`.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct NumberFormat {
    pub(super) prefix: String,
    pub(super) suffix: String,
    /// The suffix, less a magnitude such as `k`.
    pub(super) unit: String,
    /// 3 if the suffix starts with `k`.
    pub(super) power: i32,
    pub(super) decimals: usize,
    /// Thousands are set apart.
    pub(super) grouped: bool,
    /// The decimal mark is a comma.
    pub(super) comma: bool,
}

impl NumberFormat {
    /// What several have in common, for an axis or a total.
    pub(super) fn shared(formats: &[&Self]) -> Self {
        let common = |part: fn(&Self) -> &String| {
            let first = part(formats.first()?);
            formats.iter().all(|format| part(format) == first).then(|| first.clone())
        };
        let unit = common(|format| &format.unit).unwrap_or_default();
        let (suffix, power) = match common(|format| &format.suffix) {
            Some(suffix) => (suffix, formats[0].power),
            None => (unit.clone(), 0),
        };
        let decimals = formats.iter().map(|format| format.decimals as i32 - format.power + power);
        Self {
            prefix: common(|format| &format.prefix).unwrap_or_default(),
            suffix,
            unit,
            power,
            decimals: decimals.fold(0, i32::max) as usize,
            grouped: formats.iter().any(|format| format.grouped),
            comma: formats.iter().any(|format| format.comma),
        }
    }

    pub(super) fn write(&self, value: f64) -> String {
        let size = self.scaled(value.abs());
        let digits = if size > 0.0 && !PLAIN_SIZES.contains(&size) {
            with_exponent(size)
        } else {
            let places = self.decimals.min(if size == 0.0 { 2 } else { MOST_DECIMALS });
            let digits = with_places(size, places);
            if self.grouped || size >= ALWAYS_GROUPED { in_thousands(&digits) } else { digits }
        };
        let local = |mark| match mark {
            '.' if self.comma => ',',
            ',' if self.comma => '.',
            other => other,
        };
        let digits: String = digits.chars().map(local).collect();
        let is_negative = value < 0.0 && digits.contains(|digit| ('1'..='9').contains(&digit));
        format!("{}{}{digits}{}", if is_negative { "−" } else { "" }, self.prefix, self.suffix)
    }

    /// To three figures, for where the whole number has no room.
    pub(super) fn write_briefly(&self, value: f64) -> String {
        let rounded = to_figures(value, 3);
        self.abbreviated(rounded.abs(), 1e3).for_multiples_of(rounded).write(rounded)
    }

    /// With `k` or the like, if `size` is `from` or more.
    pub(super) fn abbreviated(&self, size: f64, from: f64) -> Self {
        let has_no_room = self.suffix.starts_with(char::is_alphabetic) || self.is_percent();
        if self.power > 0 || has_no_room || !(from..PLAIN_SIZES.end).contains(&size) {
            return self.clone();
        }
        let thousands = ((size.log10() / 3.0) as usize).min(MAGNITUDES.len() - 1);
        let suffix = format!("{}{}", MAGNITUDES[thousands], self.suffix);
        Self { power: 3 * thousands as i32, suffix, ..self.clone() }
    }

    /// With just the decimals that `step` needs.
    pub(super) fn for_multiples_of(&self, step: f64) -> Self {
        let written = format!("{:.13e}", self.scaled(step.abs()));
        let (digits, exponent) = written.split_once('e').unwrap_or_default();
        let fraction = digits.trim_end_matches('0').split_once('.').unwrap_or_default().1;
        let decimals = fraction.len() as i32 - exponent.parse().unwrap_or(0);
        Self { decimals: decimals.max(0) as usize, ..self.clone() }
    }

    pub(super) fn without_unit(&self) -> Self {
        Self { prefix: String::new(), suffix: String::new(), unit: String::new(), ..self.clone() }
    }

    pub(super) fn without_magnitude(&self) -> Self {
        Self { power: 0, suffix: self.unit.clone(), ..self.clone() }
    }

    /// Equal for formats that measure the same thing, and empty for bare numbers.
    pub(super) fn measure(&self) -> String {
        [self.prefix.trim(), self.unit.trim()].concat()
    }

    pub(crate) fn is_percent(&self) -> bool {
        self.suffix.contains('%')
    }

    /// It has no other unit and no magnitude.
    pub(crate) fn is_bare_percent(&self) -> bool {
        self.prefix.is_empty() && self.suffix.trim() == "%"
    }

    /// What its last digit counts.
    pub(super) fn precision(&self) -> f64 {
        10_f64.powi(self.power - self.decimals as i32)
    }

    /// As a spreadsheet's format code, for numbers up to `size`.
    pub(crate) fn code(&self, size: f64) -> String {
        let is_grouped = self.grouped || self.scaled(size) >= ALWAYS_GROUPED;
        let whole = if is_grouped { "#,##0" } else { "0" };
        let point = if self.decimals > 0 { "." } else { "" };
        let fraction = "0".repeat(self.decimals.min(MOST_DECIMALS));
        // Each comma after the digits divides by a thousand.
        let thousands = ",".repeat(self.power.max(0) as usize / 3);
        self.code_around(&format!("{whole}{point}{fraction}{thousands}"))
    }

    pub(super) fn code_around(&self, digits: &str) -> String {
        let literal = |text: &str| match text {
            "" => String::new(),
            text => format!("\"{}\"", text.replace('"', "″")),
        };
        format!("{}{digits}{}", literal(&self.prefix), literal(&self.suffix))
    }

    fn scaled(&self, value: f64) -> f64 {
        value / 10_f64.powi(self.power)
    }
}

/// Rust rounds a half to the even digit, where people and spreadsheets round it up. This takes a
/// number just past the half, by less than its last reliable digit.
fn past_the_half(value: f64) -> f64 {
    value * (1.0 + f64::EPSILON)
}

fn with_places(size: f64, places: usize) -> String {
    let shortest = size.to_string();
    let (whole, fraction) = shortest.split_once('.').unwrap_or((&shortest, ""));
    match places {
        _ if fraction.len() > places => format!("{:.places$}", past_the_half(size)),
        0 => shortest,
        _ => format!("{whole}.{fraction:0<places$}"),
    }
}

/// Rounds to that many significant figures.
pub(super) fn to_figures(value: f64, figures: usize) -> f64 {
    format!("{:.*e}", figures - 1, past_the_half(value)).parse().unwrap_or(value)
}

fn with_exponent(size: f64) -> String {
    let written = format!("{:e}", to_figures(size, 6));
    if size < 1.0 { written } else { written.replace('e', "e+") }
}

fn in_thousands(digits: &str) -> String {
    let mut grouped = digits.to_owned();
    let whole = digits.find('.').unwrap_or(digits.len());
    for at in (1..whole).rev().skip(2).step_by(3) {
        grouped.insert(at, ',');
    }
    grouped
}

#[cfg(test)]
mod tests {
    use super::NumberFormat;

    fn format(cells: &[&str]) -> NumberFormat {
        crate::blocks::chart::columns::of_cells(cells).unwrap().format
    }

    #[test]
    fn a_value_is_written_as_its_column_was_typed() {
        for (cell, value, wanted) in [
            ("$1,200", -1234567.0, "−$1,234,567"),
            ("1200", 9999.0, "9999"),
            ("1200", 123456.0, "123,456"),
            ("1.234,50 €", 9876.5, "9.876,50 €"),
            ("$1.2M", 2_450_000.0, "$2.5M"),
            ("5%", 2.5, "3%"),
            ("5%", -0.2, "0%"),
            ("0.00001", 0.0, "0.00"),
            ("1", 1.5e15, "1.5e+15"),
            ("1", 2e-7, "2e-7"),
        ] {
            assert_eq!(format(&[cell]).write(value), wanted);
        }
    }

    #[test]
    fn a_brief_value_has_three_figures() {
        let brief = |cell, value| format(&[cell]).write_briefly(value);
        assert_eq!([brief("$5", 1_254_300.0), brief("5", 999_999.0)], ["$1.25M", "1M"]);
        assert_eq!([brief("5 ms", 0.0), brief("5%", 12_345.0)], ["0 ms", "12,300%"]);
    }

    #[test]
    fn different_magnitudes_keep_their_unit_in_common() {
        let shared = NumberFormat::shared(&[&format(&["1.5M €"]), &format(&["300k €"])]);
        assert_eq!(shared.write(1_800_000.0), "1,800,000 €");
    }

    #[test]
    fn a_spreadsheet_shows_the_code_as_the_text_is_written() {
        for (cell, value) in [("$1.25M", 3_456_000.0), ("12.5%", 7.0), ("40 ms", 12_345.0)] {
            let format = format(&[cell]);
            let shown = ssfmt::format_default(value, &format.code(value)).unwrap();
            assert_eq!(shown, format.write(value));
        }
    }
}
