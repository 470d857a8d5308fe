#[cps_lr::cps_grammar]
mod language {
    #[derive(logos::Logos)]
    pub enum Token {
        #[regex("[0-9]+")] Int,
        #[token("+")] Plus,
        #[token("*")] Star,
    }

    grammar! {
        left "+";
        left "*";

        pub expr: () = { Int, expr operator expr }
        operator: () = { "+", "*" }
    }
}

fn main() {}
