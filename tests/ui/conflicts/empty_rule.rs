#[cps_lr::cps_grammar]
mod language {
    #[derive(logos::Logos)]
    pub enum Token {
        #[regex("[a-z]+", priority = 1)] Name,
        #[token("pub")] Pub,
        #[token("fn")] Fn,
        #[token("use")] Use,
    }

    grammar! {
        pub item: () = {
            visibility "fn" Name,
            "fn" "use" Name,
        }
        visibility: () = { => (), "pub" }
    }
}

fn main() {}
