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
        pub sum: u32 = { "1" => 1, l:sum "+" "1" => l + 1 }
    }
}

fn main() {
    sums::sum::parse_recovering("1+");
}
