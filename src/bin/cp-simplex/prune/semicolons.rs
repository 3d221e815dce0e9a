//! Proposes to cut each semicolon that closes a block, as most such statements have no value.

use super::cut::{Cut, Symptom, bytes_of};
use crate::items::Item;
use crate::library::Library;
use crate::scan::Token;
use crate::syntax::find;

/// One cut for each function.
pub fn cuts<'a>(library: &Library<'a>) -> Vec<Cut<'a>> {
    let functions = library.items.iter().filter(|item| library.tokens[item.keyword].text == "fn");
    let checked = functions.filter(|function| !function.has_cfg(&library.tokens));
    checked.map(|function| cut(&library.tokens, function)).collect()
}

fn cut<'a>(tokens: &[Token], function: &Item) -> Cut<'a> {
    let body = function.body..function.span.end;
    let closing = find(&tokens[body], &[";", "}"]).into_iter().map(|k| function.body + k);
    let runs = closing.map(|k| k..k + 1).collect();
    Cut::new(runs, Symptom::Place(bytes_of(tokens, &function.span)))
}
