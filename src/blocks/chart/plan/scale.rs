//! Round ticks.

use serde::Serialize;

use crate::blocks::chart::NumberFormat;
use crate::blocks::chart::format::to_figures;

/// A value this close to a tick, as a share of a step, is on it.
const ON_TICK: f64 = 1e-9;
/// A round step is found long before this many powers of ten have been tried.
const SEARCHED_POWERS: i32 = 20;
const MOST_STEPS: usize = 10;

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Scale {
    /// Two or more, evenly spaced from the start of the axis to its end.
    pub(crate) ticks: Vec<f64>,
    pub(crate) texts: Vec<String>,
}

/// The multiples of a step, from `first` to `last`.
#[derive(Clone, Copy)]
pub(super) struct Steps {
    step: f64,
    first: i64,
    last: i64,
}

impl Steps {
    /// About `count` round steps that hold the range.
    pub(super) fn about(count: usize, range: [f64; 2], format: &NumberFormat) -> Self {
        let rough = (range[1] - range[0]) / count as f64;
        Self::around(range, round_steps(rough, format).next().unwrap_or(rough))
    }

    /// The same, but with a finer or a coarser step if that puts a tick on each given end.
    pub(super) fn reaching(
        count: usize,
        range: [f64; 2],
        ends: [Option<f64>; 2],
        format: &NumberFormat,
    ) -> Self {
        let usual = Self::about(count, range, format);
        let meets_ends = |steps: &Self| {
            let is_on_tick =
                |end: &f64| (end / steps.step - (end / steps.step).round()).abs() < ON_TICK;
            ends.iter().flatten().all(is_on_tick)
        };
        let others = (2..=MOST_STEPS).map(|count| Self::about(count, range, format));
        let nearest = others.filter(meets_ends).min_by_key(|steps| steps.count().abs_diff(count));
        nearest.filter(|_| !meets_ends(&usual)).unwrap_or(usual)
    }

    /// Exactly `count` of them, which is two or more.
    pub(super) fn exactly(count: usize, range: [f64; 2], format: &NumberFormat) -> Self {
        let rough = (range[1] - range[0]) / count as f64;
        let mut choices = round_steps(rough, format).map(|step| Self::around(range, step));
        let found = choices.find(|it| it.count() <= count).unwrap_or(Self::around(range, rough));
        Self { last: found.first + count as i64, ..found }
    }

    /// Those of a second axis, which has the same gridlines, and the same zero if both have one.
    /// The first axis grows if it must.
    pub(super) fn beside(&mut self, range: [f64; 2], format: &NumberFormat) -> Self {
        self.last = self.last.max(self.first + 2);
        let [low, high] = range;
        if self.first > 0 || self.last < 0 || low > 0.0 || high < 0.0 {
            return Self::exactly(self.count(), range, format);
        }
        let alone = Self::about(self.count(), range, format);
        self.first = if self.first == 0 { alone.first } else { self.first };
        self.last = if self.last == 0 { alone.last } else { self.last };
        let needed = |value: f64, steps: i64| if steps == 0 { 0.0 } else { value / steps as f64 };
        let rough = needed(low, self.first).max(needed(high, self.last));
        Self { step: round_steps(rough, format).next().unwrap_or(rough), ..*self }
    }

    fn around([low, high]: [f64; 2], step: f64) -> Self {
        let first = (low / step + ON_TICK).floor() as i64;
        Self { step, first, last: ((high / step - ON_TICK).ceil() as i64).max(first + 1) }
    }

    fn count(self) -> usize {
        (self.last - self.first) as usize
    }

    pub(super) fn scale(self, format: &NumberFormat) -> Scale {
        let tick = |index: i64| to_figures(index as f64 * self.step, 15);
        let ticks: Vec<f64> = (self.first..=self.last).map(tick).collect();
        let size = self.last.max(-self.first) as f64 * self.step;
        let format = for_ticks(format, size, self.step);
        let text = |tick: &f64| if *tick == 0.0 { "0".to_owned() } else { format.write(*tick) };
        Scale { texts: ticks.iter().map(text).collect(), ticks }
    }
}

/// How to write the multiples of `step` up to `size`.
pub(super) fn for_ticks(format: &NumberFormat, size: f64, step: f64) -> NumberFormat {
    // Ticks such as 1.001M and 1.002M would be no shorter than the whole numbers.
    let short = if size > step * 100.0 { format.clone() } else { format.abbreviated(size, 1e4) };
    short.for_multiples_of(step)
}

/// From the least that is no smaller than `rough`. Whole numbers get no tick between them.
fn round_steps(rough: f64, format: &NumberFormat) -> impl Iterator<Item = f64> {
    let finest = if format.decimals == 0 { format.precision() } else { 0.0 };
    let rough = rough.max(finest);
    let least_power = rough.log10().floor() as i32;
    let steps = (least_power..least_power + SEARCHED_POWERS).flat_map(move |power| {
        let unit = 10_f64.powi(power);
        let factors: &[f64] =
            if unit >= finest * 10.0 { &[1.0, 2.0, 2.5, 5.0] } else { &[1.0, 2.0, 5.0] };
        factors.iter().map(move |factor| factor * unit)
    });
    steps.filter(move |step| *step >= rough * 0.999)
}

/// Powers of ten, in two steps or more and in not many more than `count`. The range is above zero.
pub(super) fn logarithmic(count: usize, [low, high]: [f64; 2], format: &NumberFormat) -> Scale {
    let first = (low.log10() + ON_TICK).floor() as i32;
    let powers = ((high.log10() - ON_TICK).ceil() as i32 - first).max(2) as usize;
    let stride = powers.div_ceil(count + 2);
    let tick = |index: usize| to_figures(10_f64.powi(first + (index * stride) as i32), 15);
    let ticks: Vec<f64> = (0..=powers.div_ceil(stride)).map(tick).collect();
    let format = format.without_magnitude();
    Scale { texts: ticks.iter().map(|tick| format.write_briefly(*tick)).collect(), ticks }
}
