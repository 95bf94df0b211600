//! Draws a chart as SVG.

use std::ops::Range;

use plotters::prelude::*;

use super::chart::{Chart, tick_label, ticks};

const SIZE: (u32, u32) = (800, 520);

/// Okabe and Ito's palette, which people with any kind of colour vision can tell apart.
const COLOURS: [RGBColor; 6] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
];

const LEGEND_ROW: u32 = 20;
const DIGIT_WIDTH: u32 = 9;
const MOST_TICKS: usize = 11;

pub(super) fn draw(chart: &Chart) -> anyhow::Result<String> {
    let mut svg = String::new();
    // The legend goes below the axes, where it hides no curve.
    let legend_height = LEGEND_ROW * chart.curves.len() as u32 + 10;
    let page =
        SVGBackend::with_string(&mut svg, (SIZE.0, SIZE.1 + legend_height)).into_drawing_area();
    page.fill(&WHITE)?;
    let (picture, legend) = page.split_vertically(SIZE.1);
    let label_width = |range: &Range<f64>| {
        let longest =
            ticks(range, MOST_TICKS).into_iter().map(|tick| tick_label(tick, range).len()).max();
        longest.unwrap_or(0) as u32 * DIGIT_WIDTH
    };
    let (x_label_width, y_label_width) = (label_width(&chart.x), label_width(&chart.y));
    let mut axes = ChartBuilder::on(&picture)
        .margin(20)
        .margin_right(20.max(x_label_width / 2))
        .x_label_area_size(45)
        .y_label_area_size(80.max(y_label_width + 40))
        .build_cartesian_2d(chart.x.clone(), chart.y.clone())?;
    axes.configure_mesh()
        .max_light_lines(0)
        .x_labels(MOST_TICKS.min((SIZE.0 * 3 / 4 / (x_label_width + 20)) as usize))
        .y_labels(MOST_TICKS)
        .x_desc("x")
        .y_desc(&chart.y_title)
        .label_style(("sans-serif", 17))
        .x_label_formatter(&|x| tick_label(*x, &chart.x))
        .y_label_formatter(&|y| tick_label(*y, &chart.y))
        .draw()?;
    let (x, y) = (&chart.x, &chart.y);
    let zero_lines = [
        y.contains(&0.0).then_some([(x.start, 0.0), (x.end, 0.0)]),
        x.contains(&0.0).then_some([(0.0, y.start), (0.0, y.end)]),
    ];
    axes.draw_series(
        zero_lines.into_iter().flatten().map(|line| PathElement::new(line, BLACK.mix(0.6))),
    )?;

    for (index, curve) in chart.curves.iter().enumerate() {
        let pen = COLOURS[index % COLOURS.len()].stroke_width(2);
        axes.draw_series(curve.strokes.iter().map(|stroke| PathElement::new(stroke.clone(), pen)))?;
        let top = (LEGEND_ROW * index as u32) as i32;
        legend.draw(&PathElement::new([(100, top + 6), (130, top + 6)], pen))?;
        legend.draw(&Text::new(curve.label.as_str(), (140, top), ("sans-serif", 17)))?;
    }
    page.present()?;
    drop((axes, picture, legend, page));
    Ok(svg)
}
