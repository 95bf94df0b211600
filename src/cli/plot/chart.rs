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

/// The ends of the range of `y` that the user has chosen.
pub(super) type Ends = [Option<f64>; 2];

/// A function's values, before the height of the picture is known.
struct Sampled {
    samples: Vec<Sample>,
    has_pole: bool,
    /// Those that the picture's height must fit.
    shown: Vec<Sample>,
}

impl Sampled {
    fn curve(polyn: &Datum, x: &Range<f64>) -> Self {
        let place = |index: usize| x.start + (x.end - x.start) * index as f64 / SAMPLES as f64;
        let samples: Vec<_> = (0..=SAMPLES).map(|index| Sample::of(polyn, place(index))).collect();
        let has_pole = x.start <= 0.0 && x.end >= 0.0 && !Sample::of(polyn, 0.0).is_finite();
        Self { shown: worth_showing(&samples, has_pole), samples, has_pole }
    }

    /// Each item at its index. Where many share a step of the width, the lowest and the highest stand for them.
    fn sequence(items: impl Iterator<Item = Datum>, x: &Range<f64>) -> Self {
        let indexed = (1u64..).map(|index| index as f64).zip(items);
        let within = indexed.filter(|(index, _)| (x.start..=x.end).contains(index));
        let mut points =
            within.map(|(index, item)| Sample { x: index, ..Sample::of(&item, 0.0) }).peekable();
        let step =
            |sample: &Sample| ((sample.x - x.start) / (x.end - x.start) * SAMPLES as f64) as usize;
        let height = |sample: &Sample| sample.sign * (sample.log + 1.0).max(0.0);
        let mut samples = Vec::new();
        while let Some(first) = points.next() {
            let (mut low, mut high) = (first, first);
            while let Some(next) = points.next_if(|next| step(next) == step(&first)) {
                low = if height(&next) < height(&low) { next } else { low };
                high = if height(&next) > height(&high) { next } else { high };
            }
            // Two even where they are one, so that a lone item makes a stroke.
            samples.extend(if low.x <= high.x { [low, high] } else { [high, low] });
        }
        Self { shown: samples.clone(), samples, has_pole: false }
    }
}

impl Chart {
    /// Each function is a polyn, an int, or a list of ints.
    pub fn new(functions: Vec<(String, Datum)>, x: Range<f64>, ends: Ends) -> Self {
        let sample = |function: &Datum| match function.items() {
            Some(items) => Sampled::sequence(items, &x),
            None => Sampled::curve(function, &x),
        };
        let sampled: Vec<_> =
            functions.into_iter().map(|(label, it)| (label, sample(&it))).collect();
        let (y, unit) =
            height(sampled.iter().flat_map(|(_, each)| each.shown.iter().copied()).collect(), ends);
        let y_title = if unit == 0.0 { "y".into() } else { format!("y / 10^{unit}") };
        let curve = |(label, it): (String, Sampled)| Curve {
            label,
            strokes: strokes(&it.samples, it.has_pole, unit, &y),
        };
        let curves = sampled.into_iter().map(curve).collect();
        Self { x, y, y_title, curves }
    }
}

/// The range of `y`, and the power of ten that is its unit.
fn height(mut shown: Vec<Sample>, ends: Ends) -> (Range<f64>, f64) {
    let [low, high] = ends;
    let is_between = |y: f64| low.is_none_or(|low| low <= y) && high.is_none_or(|high| y <= high);
    shown.retain(|sample| is_between(sample.sign * 10f64.powf(sample.log)));
    shown.extend(ends.iter().flatten().map(|y| Sample {
        x: 0.0,
        sign: y.signum(),
        log: y.abs().log10(),
    }));
    let largest = shown.iter().map(|sample| sample.log).fold(f64::NEG_INFINITY, f64::max);
    let unit =
        if largest.is_finite() && largest.abs() > PLAIN_DIGITS { largest.floor() } else { 0.0 };
    let fitted = padded_range(shown.iter().map(|sample| sample.scaled(unit)));
    let scaled = |y: f64| if y == 0.0 { y } else { y / 10f64.powf(unit) };
    (low.map_or(fitted.start, scaled)..high.map_or(fitted.end, scaled), unit)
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
