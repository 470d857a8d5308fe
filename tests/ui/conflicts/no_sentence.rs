#[cps_lr::cps_grammar]
mod language {
    #[derive(logos::Logos)]
    pub enum Token {
        #[regex("[a-z]+", priority = 1)] Name,
        #[token("(")] Open,
        #[token(")")] Close,
        #[token(",")] Comma,
    }

    grammar! {
        pub list: () = { item, list "," item }
        item: () = { "(" item ")", Name item }
    }
}

fn main() {}
