//! What a plot shows, whatever it is drawn on: its ranges, its ticks, and curves cut to fit.

use std::f64::consts::LOG10_2;
use std::ops::Range;

use hlc_vm::Datum;
use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordf64;

const SAMPLES: usize = 800;

/// This share of the width, on each side of a pole, has no say in the height of the picture.
const POLE_SHARE: f64 = 0.06;

/// Values between `10^-PLAIN_DIGITS` and `10^PLAIN_DIGITS` are labelled as they are.
const PLAIN_DIGITS: f64 = 5.0;

pub(super) type Point = (f64, f64);

pub(super) struct Chart {
    pub x: Range<f64>,
    /// In the unit that `y_title` names.
    pub y: Range<f64>,
    pub y_title: String,
    pub curves: Vec<Curve>,
}

pub(super) struct Curve {
    pub label: String,
    /// Each lies within the ranges.
    pub strokes: Vec<Vec<Point>>,
}

/// A value as a sign and a decimal logarithm, which no coefficient overflows.
#[derive(Clone, Copy)]
struct Sample {
    x: f64,
    sign: f64,
    log: f64,
}

impl Sample {
    fn of(function: &Datum, x: f64) -> Self {
        let (mantissa, exponent) = function.real_value(x).unwrap_or((f64::NAN, 0));
        Self {
            x,
            sign: mantissa.signum(),
            log: mantissa.abs().log10() + f64::from(exponent) * LOG10_2,
        }
    }

    fn is_finite(&self) -> bool {
        self.log < f64::INFINITY
    }

    /// The value in units of `10^unit`, kept finite so that lines to it can be cut.
    fn scaled(&self, unit: f64) -> f64 {
        self.sign * 10f64.powf((self.log - unit).min(100.0))
    }
}

impl Chart {
    pub fn new(functions: Vec<(String, Datum)>, x: Range<f64>) -> Self {
        let place = |index: usize| x.start + (x.end - x.start) * index as f64 / SAMPLES as f64;
        let sampled: Vec<_> = (functions.into_iter())
            .map(|(label, function)| {
                let samples: Vec<_> =
                    (0..=SAMPLES).map(|index| Sample::of(&function, place(index))).collect();
                let has_pole =
                    x.start <= 0.0 && x.end >= 0.0 && !Sample::of(&function, 0.0).is_finite();
                (label, samples, has_pole)
            })
            .collect();

        let shown: Vec<Sample> = sampled
            .iter()
            .flat_map(|(_, samples, has_pole)| worth_showing(samples, *has_pole))
            .collect();
        let largest = shown.iter().map(|sample| sample.log).fold(f64::NEG_INFINITY, f64::max);
        let unit =
            if largest.is_finite() && largest.abs() > PLAIN_DIGITS { largest.floor() } else { 0.0 };
        let y = padded_range(shown.iter().map(|sample| sample.scaled(unit)));
        let y_title = if unit == 0.0 { "y".into() } else { format!("y / 10^{unit}") };
        let curves = (sampled.into_iter())
            .map(|(label, samples, has_pole)| Curve {
                label,
                strokes: strokes(&samples, has_pole, unit, &y),
            })
            .collect();
        Self { x, y, y_title, curves }
    }
}

/// Leaves out what is near a pole, and walls: stretches beyond 1 that rise tenfold from sample
/// to sample.
fn worth_showing(samples: &[Sample], has_pole: bool) -> Vec<Sample> {
    let margin = (samples[SAMPLES].x - samples[0].x) * POLE_SHARE;
    let is_in_wall = |index: usize| {
        let neighbours = &samples[index.saturating_sub(1)..=(index + 1).min(SAMPLES)];
        samples[index].log > 0.0
            && neighbours
                .iter()
                .any(|each| each.log.is_finite() && samples[index].log > each.log + 1.0)
    };
    let is_worth_showing = |&(index, sample): &(usize, Sample)| {
        sample.is_finite() && !(has_pole && sample.x.abs() < margin) && !is_in_wall(index)
    };
    samples.iter().copied().enumerate().filter(is_worth_showing).map(|(_, sample)| sample).collect()
}

fn padded_range(values: impl Iterator<Item = f64>) -> Range<f64> {
    let (low, high) = values.fold((f64::MAX, f64::MIN), |(low, high), y| (low.min(y), high.max(y)));
    if low > high {
        return -1.0..1.0;
    }
    let size = low.abs().max(high.abs());
    let padding = if high - low > size * 1e-11 {
        (high - low) / 20.0
    } else if size > 0.0 {
        size / 2.0
    } else {
        1.0
    };
    low - padding..high + padding
}

/// Joins the samples, but not across a pole, and cuts the lines where they leave the range.
fn strokes(samples: &[Sample], has_pole: bool, unit: f64, range: &Range<f64>) -> Vec<Vec<Point>> {
    let mut strokes: Vec<Vec<Point>> = Vec::new();
    for [a, b] in samples.array_windows() {
        let (from, to) = ((a.x, a.scaled(unit)), (b.x, b.scaled(unit)));
        let is_outside = from.1.min(to.1) > range.end || from.1.max(to.1) < range.start;
        if a.log.is_nan() || b.log.is_nan() || has_pole && a.x <= 0.0 && b.x >= 0.0 || is_outside {
            continue;
        }
        let cut = |(x, y): Point| match y.clamp(range.start, range.end) {
            inside if inside == y => (x, y),
            edge => (from.0 + (to.0 - from.0) * (edge - from.1) / (to.1 - from.1), edge),
        };
        match strokes.last_mut() {
            Some(stroke) if stroke.last() == Some(&from) => stroke.push(cut(to)),
            _ => strokes.push(vec![cut(from), cut(to)]),
        }
    }
    strokes
}

/// At most `most` round values within the range.
pub(super) fn ticks(range: &Range<f64>, most: usize) -> Vec<f64> {
    RangedCoordf64::from(range.clone()).key_points(most)
}

/// A tick's value, with just the digits that tell it from its neighbours.
pub(super) fn tick_label(value: f64, range: &Range<f64>) -> String {
    let place = (range.end - range.start).log10().floor() - 2.0;
    if value.abs() < 10f64.powf(place) {
        return "0".into();
    }
    let digits = (value.abs().log10().floor() - place).max(0.0) as usize;
    let rounded: f64 = format!("{value:.digits$e}").parse().unwrap_or(value);
    if (1e-5..1e7).contains(&rounded.abs()) { rounded.to_string() } else { format!("{rounded:e}") }
}
