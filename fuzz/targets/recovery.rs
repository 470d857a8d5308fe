//! What holds between a plain parse and a recovering parse of the same text.

use std::fmt::{Debug, Display};

use cps_lr::{Error, Position};

pub fn check<V: Debug + PartialEq, T: Debug + Copy + PartialEq, L: Debug + PartialEq>(
    source: &[u8],
    plain: Result<V, Error<T, L>>,
    recovered: Option<V>,
    errors: &[Error<T, L>],
) where
    Error<T, L>: Display,
{
    match plain {
        Ok(value) => assert_eq!((recovered, errors), (Some(value), &[][..])),
        Err(error) => {
            let first = errors.first().expect("recovery reports the error too");
            assert_eq!((first.kind(), first.span()), (error.kind(), error.span()));
            assert!(first.expected().eq(error.expected()));
        }
    }
    for error in errors {
        let span = error.span();
        assert!(source.get(span.clone()).is_some(), "{error:?}");
        let mut others = error
            .openers()
            .iter()
            .cloned()
            .chain([error.primary_span()]);
        assert!(others.all(|span| source.get(span).is_some()), "{error:?}");
        assert!(Position::of(source, span.start).line <= span.start + 1);
        assert_eq!(error.to_string().lines().count(), 1, "{error:?}");
    }
    assert!(errors.is_sorted_by_key(|error| error.span().start));
}
