#[cps_lr::cps_grammar]
mod language {
    #[derive(logos::Logos)]
    pub enum Token {
        #[regex("[a-z]+", priority = 1)] Name,
        #[token("!")] Bang,
    }

    grammar! {
        left Name;
        left EMPTY;

        pub phrase: () = { nothing phrase "!", Name }
        nothing: () = { #[prec(EMPTY)] => () }
    }
}

fn main() {}
