#[cps_lr::cps_grammar(glr)]
mod sums {
    #[derive(logos::Logos)]
    pub enum Token {
        #[token("1")]
        One,
        #[token("+")]
        Plus,
    }

    grammar! {
        pub sum: u32 = { "1" => 1, l:sum "+" r:sum => l + r }
    }
}

fn main() {
    let forest = sums::sum::parse_forest("1+1+1").unwrap();
    assert_eq!(forest.count(), Some(2));
    forest.values().for_each(drop);
}
