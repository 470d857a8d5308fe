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
    let recovered = sums::sum::parse_recovering("1+");
    println!("{:?}", recovered.errors);
    sums::sum::parse_tokens_recovering([sums::Token::One]);
}
