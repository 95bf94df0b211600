//! The programs in `examples`, against published values.

use crate::support::{hlc_fed, project};

fn example(name: &str, arguments: &[&str], input: &str) -> String {
    let path = project("examples").join(name);
    hlc_fed(&[&["run", path.to_str().unwrap()], arguments].concat(), input).printed()
}

#[test]
fn partitions() {
    assert_eq!(example("partitions.hl", &[], ""), "p(100) = 190569292\n");
    assert_eq!(
        example("partitions.hl", &["1000"], ""),
        "p(1000) = 24061467864032622473692149727991\n"
    );
}

#[test]
fn cyclotomic() {
    assert!(example("cyclotomic.hl", &[], "").ends_with("x^2 + x + 1\n12: x^4 - x^2 + 1\n"));
    // The first with a coefficient beyond 1.
    let phi = example("cyclotomic.hl", &["105"], "");
    assert!(
        phi.starts_with("x^48 + x^47 + x^46 - x^43 - x^42 - 2x^41 - x^40")
            && phi.contains("- 2x^7 ")
    );
}

#[test]
fn pi() {
    assert_eq!(example("pi.hl", &[], ""), "3.14159265358979323846264338327950288419716939937510\n");
    assert!(example("pi.hl", &["767"], "").ends_with("1134999999\n"));
}

#[test]
fn torus_knot() {
    let trefoil =
        "knot:   -x^4 + x^3 + x\nmirror: x^-1 + x^-3 - x^-4\nThey differ, so the knot is chiral.\n";
    assert_eq!(example("torus_knot.hl", &[], ""), trefoil);
    assert!(example("torus_knot.hl", &["3", "4"], "").starts_with("knot:   -x^8 + x^5 + x^3\n"));
}

#[test]
fn chebyshev() {
    assert!(
        example("chebyshev.hl", &[], "").ends_with("4: 8x^4 - 8x^2 + 1\n5: 16x^5 - 20x^3 + 5x\n")
    );
}

#[test]
fn mersenne() {
    assert_eq!(example("mersenne.hl", &[], ""), "2 3 5 7 13 17 19 31 61 89 107 127 521 607\n");
}

#[test]
fn squarefree() {
    let input = "x^5 - x^4 - 2x^3 + 2x^2 + x - 1\n-8x^3 - 8x^2 - 2x\n7\n";
    let factors = "1*pow(x + 1, 2)*pow(x - 1, 3)\n-2*pow(x, 1)*pow(2x + 1, 2)\n7\n";
    assert_eq!(example("squarefree.hl", &[], input), factors);
}

#[test]
fn goldbach() {
    assert_eq!(
        example("goldbach.hl", &[], ""),
        "6 ways, starting with [[3, 97], [11, 89], [17, 83]]\n"
    );
    assert!(example("goldbach.hl", &["10000"], "").starts_with("127 ways"));
}

#[test]
fn guess() {
    let formulas = "(2x^3 + 3x^2 + x)/6\n2x + 1\nno polyn is sure to fit\n";
    assert_eq!(example("guess.hl", &[], "0, 1, 5, 14, 30, 55\n1 3 5\n1;2;4;8\n"), formulas);
}
