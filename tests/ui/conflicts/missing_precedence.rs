#[cps_lr::cps_grammar]
mod language {
    #[derive(logos::Logos)]
    pub enum Token {
        #[regex("[0-9]+")] Int,
        #[token("+")] Plus,
        #[token("-")] Minus,
        #[token("*")] Star,
        #[token("(")] Open,
        #[token(")")] Close,
    }

    grammar! {
        pub expr: () = {
            Int,
            "(" expr ")",
            expr "+" expr,
            expr "-" expr,
            expr "*" expr,
            "-" expr,
        }
    }
}

fn main() {}
