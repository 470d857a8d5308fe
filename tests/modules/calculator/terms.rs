use super::grammar::{self, Undefined};

fn product(left: i64, right: i64) -> i64 {
    left * right
}

#[cps_lr::cps_rules(of = super::grammar)]
pub mod rules {
    use super::Undefined as Unknown;

    grammar! {
        rules crate::calculator::statements::rules;
        insert Int(0);
        left "+";
        left "*";

        pub sum: i64 = {
            l:sum "+" r:sum => l + r,
            l:sum "*" r:sum => super::product(l, r),
            "(" sum ")",
            value:{
                Int,
                name:Name => match variables.get(name) {
                    Some(value) => *value,
                    None => return Err(Unknown(span!(name))),
                },
            } => value,
        }
    }
}
