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
        pub sum: u32 = { "1" => 1, l:sum "+" r:sum => l + r, sum }
    }
}

fn main() {
    sums::sum::parse("1").unwrap();
    sums::sum::parse_forest("1").unwrap().count();
}
