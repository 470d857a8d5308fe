// The part of the program of `compiled.rs` that is the same for all grammars.

use std::cell::Cell;
use std::ops::Range;

/// A terminal and the token's index.
#[derive(Clone)]
pub struct Token(usize, usize);

/// An action's value shows how many ran before it.
fn act(
    clock: &Cell<usize>,
    production: usize,
    span: Option<Range<usize>>,
    children: &[String],
) -> String {
    let time = clock.replace(clock.get() + 1);
    format!("p{production}@{time}{span:?}({})", children.join(" "))
}

fn tokens(terminals: &[usize]) -> Vec<Token> {
    terminals
        .iter()
        .zip(0..)
        .map(|(&terminal, index)| Token(terminal, index))
        .collect()
}

macro_rules! report {
    ($rule:path, $inputs:expr) => {{
        use $rule as rule;
        let inputs: &[&[usize]] = $inputs;
        for input in inputs {
            let clock = Cell::new(0);
            let unique = rule::parse_tokens(tokens(input), &clock);
            assert!(unique.is_ok() || clock.get() == 0);
            match rule::parse_tokens_forest(tokens(input), &clock) {
                Err(error) => {
                    assert_eq!(unique.as_ref(), Err(&error));
                    let expected = Vec::from_iter(error.expected().map(|it| it as usize));
                    println!("refused at {} for {expected:?}", error.span().start);
                }
                Ok(forest) => {
                    clock.set(0);
                    let each = forest
                        .values()
                        .map(Result::unwrap)
                        .inspect(|_| clock.set(0));
                    let mut values = Vec::from_iter(each);
                    values.sort();
                    assert_eq!(forest.count(), Some(values.len() as u128));
                    // An odometer of choices has to reach each value once.
                    let (mut chosen, mut settings) = (Vec::new(), vec![Vec::new()]);
                    while let Some(mut setting) = settings.pop() {
                        let mut asked = 0;
                        let value = forest.choose(|node, _| {
                            if asked == setting.len() {
                                let others = 1..node.alternatives().count();
                                settings.extend(others.map(|it| [&setting[..], &[it]].concat()));
                                setting.push(0);
                            }
                            asked += 1;
                            node.alternatives().nth(setting[asked - 1])
                        });
                        chosen.push(value.unwrap());
                        clock.set(0);
                    }
                    chosen.sort();
                    assert_eq!(chosen, values);
                    match unique.map_err(|error| error.into_kind()) {
                        Err(cps_lr::ErrorKind::Ambiguous(_)) => assert!(values.len() > 1),
                        other => assert_eq!(values, [other.unwrap()]),
                    }
                    println!("{values:?}");
                }
            }
        }
    }};
}
