use hlc_math::collect_text;

use super::*;
use crate::library::{Builtin, Run, World};

#[test]
fn each_quick_form_agrees_with_its_function() {
    let words = [
        0,
        1,
        2,
        3,
        -1,
        -5,
        10,
        12,
        36,
        63,
        64,
        -63,
        97,
        1024,
        3i64.pow(13),
        (1 << 22) + 15,
        3037000499i64.pow(2),
        i64::MAX,
        i64::MIN,
    ];
    let vectors = [vec![], vec![3, 1, 3], vec![-2, i64::MAX, 7]];
    let mut values: Vec<_> = words.map(Value::Word).into_iter().chain([Value::None]).collect();
    values.extend(
        vectors
            .into_iter()
            .flat_map(|words| {
                [
                    words.clone().value(),
                    Some(
                        Gen::Array(Array { shape: Shape::Column, items: List::of_words(words) })
                            .into(),
                    ),
                ]
            })
            .flatten(),
    );
    values.extend(
        [Mod(0, 1), Mod(3, 7), Mod(5, 7), Mod(10, 12), Mod(i64::MAX - 2, i64::MAX - 1)]
            .map(Answer::value)
            .into_iter()
            .chain([factor(360, ()), factor(1, ())])
            .flatten(),
    );
    values.extend(["0.", "1.5", "1e-50"].map(|it| Gen::from(Real::parse(it, 2).unwrap()).into()));
    let text = |value: Value| (value.kind(), collect_text(|sink| value.write(sink)).unwrap());
    for (builtin, quick) in Builtin::all().filter_map(|each| Some((each, each.primitive().quick?)))
    {
        let mut answers = 0;
        for (a, b) in values.iter().flat_map(|a| values.iter().map(move |b| (a, b))) {
            let b = if builtin.parameters().len() == 1 { &Value::None } else { b };
            let (short, world) = (quick(a, b), &mut World::default());
            if short != Value::None {
                let long = match builtin.primitive().run {
                    Run::Unary(run) => run(a.clone()),
                    Run::Binary(run) => run(a.clone(), b.clone()),
                    Run::StatefulUnary(run) => run(world, a.clone()),
                    Run::Stateful(run) => run(world, a.clone(), b.clone()),
                    Run::Effect(_) => panic!("{} cannot have a quick form", builtin.name()),
                };
                assert_eq!(
                    Some(text(short)),
                    long.ok().map(text),
                    "{} of {a:?} and {b:?}",
                    builtin.name()
                );
                answers += 1;
            }
        }
        assert!(answers > 0, "{} is never quick", builtin.name());
    }
}
