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
    let mut parser = sums::sum::Parser::new();
    parser.push(sums::Token::One, 0..1).unwrap();
    println!("{:?}", parser.finish());
}
