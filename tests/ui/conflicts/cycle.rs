#[cps_lr::cps_grammar(glr)]
mod language {
    #[derive(logos::Logos)]
    pub enum Token {
        #[regex("[a-z]+", priority = 1)] Name,
        #[token(",")] Comma,
    }

    grammar! {
        pub seq: () = { opt, opt seq, "," opt+ }
        opt: () = { Name, => () }
    }
}

fn main() {}
