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
        context left: &mut u32;
        pub sum: u32 = { "1" => 1, l:sum "+" r:sum => l + r }
    }
}

fn main() {
    let lexer = |left: &mut u32| (*left > 0).then_some(sums::Token::One);
    sums::sum::parse_with(lexer, &mut 1).unwrap();
}
