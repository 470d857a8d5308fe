#[cps_lr::cps_rules]
mod library {
    #[allow(dead_code)]
    fn drop<T>(_: T) {}

    grammar! {
        list<X>: () = { all:X* => drop(all) }
    }
}

#[cps_lr::cps_grammar]
mod g {
    grammar! {
        tokens char { "a" => 'a', "b" => 'b' }
        rules crate::library;
        left "a" #[cfg(unix)] "b";
        context out: &mut impl std::fmt::Write;

        pub start = { "a" extra }
        #[cfg(not(all()))]
        extra = { "b" }
        list = { "b" }
    }
}

fn main() {}
