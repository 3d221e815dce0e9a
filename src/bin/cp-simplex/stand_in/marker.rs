//! The marker types, for a judge without `proconio`.

pub mod marker {
    macro_rules! marker {
        ($name:ident, $value:ty, |$word:ident| $parse:expr) => {
            pub enum $name {}
            impl super::Parse for $name {
                type Value = $value;
                fn parse($word: &str) -> Option<$value> {
                    $parse
                }
            }
        };
    }
    marker!(Usize1, usize, |word| word.parse::<usize>().ok()?.checked_sub(1));
    marker!(Isize1, isize, |word| word.parse::<isize>().ok()?.checked_sub(1));
    marker!(Chars, Vec<char>, |word| Some(word.chars().collect()));
    marker!(Bytes, Vec<u8>, |word| Some(word.bytes().collect()));
}
