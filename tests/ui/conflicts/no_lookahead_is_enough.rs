#[cps_lr::cps_grammar(lookahead = 2)]
mod language {
    #[derive(logos::Logos)]
    pub enum Token {
        #[regex("[a-z]+", priority = 1)] Name,
        #[token("->")] Arrow,
        #[token(";")] Semicolon,
    }

    grammar! {
        pub item: () = { parameters "->", arguments ";" }
        parameters: () = { Name, parameters Name }
        arguments: () = { Name, arguments Name }
    }
}

fn main() {}
