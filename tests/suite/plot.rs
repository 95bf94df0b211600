//! `hlc plot`

use crate::support::{Folder, hlc};

/// The labels of the y axis, from the top down.
fn y_labels(arguments: &[&str]) -> Vec<f64> {
    let picture = hlc(&[&["plot"], arguments].concat()).printed();
    picture
        .lines()
        .filter_map(|line| line.split_once('┤'))
        .map(|(label, _)| label.trim().parse().unwrap())
        .collect()
}

#[test]
fn a_line_runs_from_corner_to_corner() {
    let picture = hlc(&["plot", "-x", "0", "--from", "-1", "--to", "3"]).printed();
    let columns: Vec<_> = picture
        .lines()
        .filter(|line| line.contains(['│', '┤']))
        .filter_map(|line| line.chars().position(|c| c == '*'))
        .collect();
    assert!(columns.len() > 15 && columns.is_sorted(), "{picture}");
    assert!(picture.contains("** -x\n") && picture.ends_with("oo 0\n"), "{picture}");
}

#[test]
fn poles_walls_and_huge_coefficients_leave_a_picture() {
    for (curve, top) in
        [("x^-1", 4.0), ("x^-2", 15.0), ("x^1000000000", 1.0), ("x^1000", 1.0), ("10^400*x", 2.0)]
    {
        let labels = y_labels(&[curve]);
        assert!(
            labels.len() > 2 && (top / 2.0..=top * 2.0).contains(&labels[0]),
            "{curve}: {labels:?}"
        );
    }
    assert!(!hlc(&["plot", "x^1000"]).printed().contains("y / 10"));
    assert!(y_labels(&["10^10 + x^2"]).iter().all(|label| (label - 1.0).abs() < 1e-9));
    assert!(hlc(&["plot", "10^400*x"]).printed().contains("y / 10^400"));
}

#[test]
fn cancellation_between_terms_is_not_drawn() {
    assert!(
        hlc(&["plot", "2*pow(x - 1, 100)", "--from", "0.9", "--to", "1.1"])
            .printed()
            .contains("y / 10^-100")
    );
}

#[test]
fn svg_has_a_legend_in_which_text_stays_text() {
    let folder = Folder::new();
    folder.hlc(&["plot", "x^2", "x^-1 /*<b>&\u{1b}*/", "-o", "p.svg"]).printed();
    let svg = String::from_utf8(folder.read("p.svg")).unwrap();
    assert!(
        svg.starts_with("<svg") && svg.contains("x^2") && svg.contains("&lt;b&gt;&amp;\\u{1b}"),
        "{svg}"
    );
    // A stroke for the parabola, one on each side of the pole, and two in the legend.
    assert_eq!(svg.matches("stroke-width=\"2\"").count(), 5);
}

#[test]
fn what_cannot_be_drawn_is_refused() {
    hlc(&["plot", "true"]).fails(2, &["not an int or a polyn"]);
    hlc(&["plot", "[]"]).fails(2, &["nothing to draw"]);
    hlc(&["plot", "a = x"]).fails(2, &["not an int or a polyn"]);
    hlc(&["plot", "x +"]).fails(3, &["expected"]);
    hlc(&["plot", "x/0"]).fails(1, &["zero"]);
    for [from, to] in
        [["1", "1"], ["2", "1"], ["0", "inf"], ["NaN", "1"], ["1", "1.00000000000001"]]
    {
        hlc(&["plot", "x", "--from", from, "--to", to]).fails(2, &["--from"]);
    }
}

#[test]
fn a_list_is_drawn_at_its_indices() {
    let labels = y_labels(&["[n^2 for n from 1 to 10]"]);
    assert_eq!((labels[0], labels[labels.len() - 1]), (100.0, 0.0));
    assert_eq!(y_labels(&["[n^2 for n from 1 to 10]", "--to", "5"])[0], 25.0);
    // One item in thousands must still show.
    assert_eq!(y_labels(&["v = fill(5000, 0); v[1234] = 100; v"])[0], 100.0);
    hlc(&["plot", "[1, x]"]).fails(2, &["a list of ints"]);
}

#[test]
fn the_range_of_y_can_be_chosen() {
    let labels = y_labels(&["x^5", "--y-from", "-1", "--y-to", "4"]);
    assert_eq!((labels[0], labels[labels.len() - 1]), (4.0, -1.0));
    assert!(y_labels(&["x", "--y-from", "100"]).iter().all(|&label| label >= 100.0));
    hlc(&["plot", "x", "--y-from", "2", "--y-to", "1"]).fails(2, &["`--y-from` must be below"]);
}
