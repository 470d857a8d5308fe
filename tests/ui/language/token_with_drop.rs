#[cps_lr::cps_grammar]
mod words {
    pub enum Token {
        Word(String),
    }

    impl Drop for Token {
        fn drop(&mut self) {}
    }

    grammar! {
        tokens Token { Word(String) }
        pub words = { Word* }
    }
}

fn main() {}
