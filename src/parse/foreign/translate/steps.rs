//! Where pauses go.

use super::piece::{Kind, Piece, Place};
use crate::markdown::PAUSE;
use crate::parse::split::lines::list_marker;

pub(crate) fn pause(place: Place) -> Piece {
    Piece::ours(PAUSE, place)
}

pub(crate) fn is_item(piece: &Piece) -> bool {
    piece.prose().is_some_and(|line| list_marker(line.trim_start()).is_some())
}

/// Puts a pause before each piece that is picked.
pub(crate) fn before_each(pieces: Vec<Piece>, mut picks: impl FnMut(&Piece) -> bool) -> Vec<Piece> {
    let with_pause =
        |piece: Piece| picks(&piece).then(|| pause(piece.place)).into_iter().chain([piece]);
    pieces.into_iter().flat_map(with_pause).collect()
}

/// The index at which the last block starts: a list item, a paragraph, or a whole fence.
pub(crate) fn last_block(pieces: &[Piece]) -> usize {
    let Some(last) = pieces.iter().rposition(Piece::shows) else { return pieces.len() };
    let goes_on = |index: usize| {
        let (above, here) = (&pieces[index - 1], &pieces[index]);
        [above, here]
            .iter()
            .all(|it| it.kind == Kind::Prose && it.shows() && it.heading().is_none())
            && !is_item(here)
    };
    (1..=last).rev().find(|index| !goes_on(*index)).unwrap_or(0)
}
